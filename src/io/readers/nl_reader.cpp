// This file reads AMPL's .nl format, as Gay's "Writing .nl Files" defines it. AMPL's own library is
// not used, since it prints, exits and keeps global state.
#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "io/formats.hpp"
#include "io/readers/file_sums.hpp"
#include "io/readers/nl_expressions.hpp"
#include "io/readers/nl_fields.hpp"
#include "io/readers/program_filler.hpp"
#include "model/program.hpp"

namespace sgc {
namespace {

// This reads the file that has the model's name and this ending, and returns its names if there are
// `count` of them.
std::vector<std::string> names_beside(const Source& source, std::string_view ending, Index count) {
  const std::string path = source.name.substr(0, source.name.rfind(".nl")) + std::string(ending);
  std::error_code absent;
  if (!plain_name(source.name).ends_with(".nl") ||
      !std::filesystem::is_regular_file(path, absent) || std::filesystem::is_empty(path, absent))
    return {};
  const Source file = read_source(path, source.deadline);
  const std::vector<std::string_view> lines = split(trim(file.text), '\n');
  return std::ssize(lines) == count ? std::vector<std::string>(lines.begin(), lines.end())
                                    : std::vector<std::string>();
}

class NlReader {
 public:
  NlReader(const Source& source, Notes& notes) : source_(source), notes_(notes), fields_(source) {}

  Program read() && {
    read_header();
    NlExpressions expressions(fields_, program_.variables());
    while (!fields_.at_end()) read_segment(expressions);
    if (std::ssize(bounds_) < program_.variables() || std::ssize(sides_) < rows_ ||
        entries_missing_ != 0 ||
        std::ranges::any_of(bodies_, [](const Body& body) { return !body.has_expression; }))
      fields_.reject("the file lacks segments that its header announces, so it may be cut short");
    fill_program();
    return std::move(program_);
  }

 private:
  // The rows come first, and then the objectives.
  struct Body {
    NlPolynomial sum{};
    bool has_expression = false;
    Index line = 0;
  };

  // This reads one line of the header, which has at least `least` counts.
  std::array<Index, 6> read_counts(std::size_t least) {
    std::array<Index, 6> counts{};
    for (std::size_t k = 0; k < least || fields_.has_field(); ++k) {
      const Index count = fields_.integer();
      if (count < 0 || count > limits::file_bytes)
        fields_.reject("the count {} is out of range", count);
      if (k < counts.size()) counts[k] = count;
    }
    fields_.end_record();
    return counts;
  }

  void read_header() {
    const char form = fields_.letter();
    if (form != 'g' && form != 'b') fields_.reject("a .nl file starts with g or b");
    while (fields_.has_field()) fields_.number();
    fields_.end_record();
    const auto [variables, rows, objectives, ranges, equations, logical] = read_counts(3);
    if (variables + rows + objectives > fields_.bytes_left())
      fields_.reject("the file is too short for {} variables and {} rows", variables, rows);
    if (logical > 0) fields_.reject("logical constraints are not supported");
    if (read_counts(2)[2] > 0) fields_.reject("complementarity constraints are not supported");
    read_counts(2);
    const std::array nonlinear = read_counts(2);
    const std::array machine = read_counts(2);
    if (machine[1] > 0) fields_.reject("imported functions are not supported");
    program_.add_variables(variables, {}, false);
    mark_integers(nonlinear, read_counts(2));
    const std::array entries = read_counts(2);
    entries_missing_ = entries[0] + entries[1];
    read_counts(2);
    read_counts(0);
    if (form == 'b') fields_.use_binary(machine[2] == 2);
    rows_ = rows;
    bodies_.resize(rows + objectives);
    if (objectives > 1) notes_.emplace_back("only the first objective is read");
  }

  // The variables that are nonlinear in both the rows and the objectives come first, then those of
  // the rows, of the objectives, and the linear ones. Each group ends with its integer variables.
  void mark_integers(std::array<Index, 6> nonlinear, std::array<Index, 6> counts) {
    const Index last_binary = program_.variables() - counts[1];
    binaries_ = {last_binary - counts[0], last_binary};
    for (const auto& [end, count] :
         {std::pair(nonlinear[2], counts[2]), std::pair(nonlinear[0], counts[3]),
          std::pair(nonlinear[1], counts[4]),
          std::pair(program_.variables(), counts[0] + counts[1])}) {
      if (count > end || end > program_.variables())
        fields_.reject("the header's counts of variables do not fit together");
      for (Index j = end - count; j < end; ++j) program_.set_integer(j, true);
    }
  }

  std::string name_of(Index body) const {
    const std::vector<std::string> names = names_beside(source_, ".row", std::ssize(bodies_));
    const std::string_view kind = body < rows_ ? "row" : "objective";
    return names.empty() ? fmt::format("{} {}", kind, body + 1 - (body < rows_ ? 0 : rows_))
                         : fmt::format("the {} {}", kind, quote(names[body]));
  }

  Index read_body_index(bool objective) {
    return objective ? rows_ + fields_.index(std::ssize(bodies_) - rows_, "the objective")
                     : fields_.index(rows_, "the row");
  }

  void read_segment(NlExpressions& expressions) {
    switch (const char kind = fields_.letter()) {
      case 'C':
      case 'O': return read_expression(kind == 'O', expressions);
      case 'J':
      case 'G': return read_linear_part(kind == 'G', expressions);
      case 'V': return read_definition(expressions);
      case 'r': sides_ = read_ranges(rows_); return;
      case 'b': bounds_ = read_ranges(program_.variables()); return;
      case 'x': return read_start();
      case 'd': read_values(read_length(), rows_, true); return;
      case 'S': return read_suffix();
      case 'k':
      case 'K':
        for (Index left = read_length(); left > 0; --left, fields_.end_record()) fields_.integer();
        return;
      default:
        fields_.reject("{} starts no segment that is supported", quote(std::string(1, kind)));
    }
  }

  Index read_length() {
    const Index length = fields_.index(fields_.bytes_left() + 1, "the length of a list");
    fields_.end_record();
    return length;
  }

  void read_expression(bool objective, NlExpressions& expressions) {
    const Index index = read_body_index(objective);
    Body& body = bodies_[index];
    if (objective && fields_.index(2, "the sense") == 1 && index == rows_)
      program_.set_sense(Sense::maximise);
    if (std::exchange(body.has_expression, true))
      fields_.reject("{} is given twice", name_of(index));
    body.line = fields_.line();
    fields_.end_record();
    NlPolynomial sum = expressions.read();
    if (!sum.fault.empty() && (index <= rows_ || !expressions.is_whole()))
      fields_.reject("{} is not quadratic, since it uses {}", name_of(index), sum.fault);
    sum.terms.insert(sum.terms.end(), body.sum.terms.begin(), body.sum.terms.end());
    body.sum = std::move(sum);
  }

  void read_linear_part(bool objective, NlExpressions& expressions) {
    Body& body = bodies_[read_body_index(objective)];
    for (const auto [j, value] : read_values(read_length(), program_.variables(), true)) {
      expressions.add_term(j, value, body.sum);
      --entries_missing_;
    }
  }

  void read_definition(NlExpressions& expressions) {
    const Index variable = fields_.integer();
    const Index count = fields_.integer();
    fields_.integer();
    fields_.end_record();
    const std::vector<Term> linear = read_values(count, limits::file_bytes, true);
    NlPolynomial sum = expressions.read();
    if (!expressions.is_whole())
      fields_.reject("the defined variable v{} is not quadratic, since it uses {}", variable,
                     sum.fault);
    for (const auto [j, value] : linear) expressions.add_term(j, value, sum);
    expressions.define(variable, std::move(sum));
  }

  std::vector<Term> read_values(Index count, Index end, bool real_valued) {
    std::vector<Term> values;
    for (; count > 0; --count, fields_.end_record()) {
      const Index index = fields_.index(end, "an index");
      values.push_back(
          {index, real_valued || fields_.line() > 0 ? fields_.number() : real(fields_.integer())});
    }
    return values;
  }

  Bounds read_ranges(Index count) {
    Bounds ranges(count);
    fields_.end_record();
    for (Range& range : ranges) {
      const char kind = fields_.letter();
      if (kind < '0' || kind > '4') fields_.reject("a range starts with a digit from 0 to 4");
      if (kind == '0' || kind == '2' || kind == '4') range.lower = fields_.number();
      if (kind == '0' || kind == '1') range.upper = fields_.number();
      if (kind == '4') range.upper = range.lower;
      fields_.end_record();
    }
    return ranges;
  }

  void read_start() {
    Vector start(program_.variables());
    const std::vector<Term> values = read_values(read_length(), program_.variables(), true);
    for (const auto [j, value] : values) start[j] = std::isfinite(value) ? value : 0;
    if (!values.empty()) program_.set_start(std::move(start));
  }

  // The suffixes sos and sosref only repeat what AMPL has also written as rows.
  void read_suffix() {
    constexpr Index subject_mask = 3;
    constexpr Index real_flag = 4;
    const Index kind = fields_.integer();
    const Index count = fields_.integer();
    const std::string_view name = fields_.name();
    fields_.end_record();
    const bool of_variables = (kind & subject_mask) == 0;
    const std::vector<Term> values = read_values(
        count, of_variables ? program_.variables() : limits::file_bytes, (kind & real_flag) != 0);
    for (const auto [j, value] : values) {
      if (of_variables && name == "sosno" && value != 0) sets_[value].push_back(j);
      if (of_variables && name == "ref") weights_[j] = value;
    }
  }

  // A set whose number is positive is of type 1.
  void add_set(double number, std::vector<Index> members) {
    const auto weight = [&](Index j) { return weights_[j]; };
    std::ranges::stable_sort(members, {}, weight);
    if (number < 0 && std::ranges::adjacent_find(members, {}, weight) != members.end())
      source_.reject(0, "two members of the set {} have the same ref, so it has no order", number);
    on_line(source_, 0, [&] {
      program_.add_choice(
          {number > 0 ? Choice::Kind::sos1 : Choice::Kind::sos2, std::move(members)});
    });
  }

  void fill_program() {
    std::vector<std::string> names = names_beside(source_, ".col", program_.variables());
    for (Index j = 0; j < std::ssize(names); ++j) {
      if (!names[j].empty()) program_.set_name(j, std::move(names[j]));
    }
    ProgramFiller filler(source_, program_, notes_);
    if (std::ssize(bodies_) > rows_)
      filler.set_objective(std::move(bodies_[rows_].sum.terms), bodies_[rows_].sum.constants,
                           bodies_[rows_].line);
    for (Index r = 0; r < rows_; ++r) {
      source_.deadline.insist();
      filler.add_row(std::move(bodies_[r].sum.terms),
                     moved_sides(sides_[r], bodies_[r].sum.constants), bodies_[r].line);
    }
    for (Index j = binaries_.first; j < binaries_.second; ++j)
      bounds_[j] = {std::max(bounds_[j].lower, 0.0), std::min(bounds_[j].upper, 1.0)};
    for (Index j = 0; j < program_.variables(); ++j) filler.set_bounds(j, bounds_[j], 0);
    for (auto& [number, members] : sets_) add_set(number, std::move(members));
  }

  const Source& source_;
  Notes& notes_;
  NlFields fields_;
  Program program_;
  Index rows_ = 0;
  Index entries_missing_ = 0;  // This many announced entries of the linear parts have not come yet.
  std::pair<Index, Index> binaries_;  // This is the half-open range of the linear binary variables.
  std::vector<Body> bodies_;
  Bounds bounds_, sides_;
  std::map<double, std::vector<Index>> sets_;
  std::map<Index, double> weights_;
};

}  // namespace

Program read_nl(const Source& source, Notes& notes) { return NlReader(source, notes).read(); }

}  // namespace sgc
