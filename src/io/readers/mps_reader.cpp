// This file reads the MPS format, with the quadratic sections of CPLEX, Gurobi and MOSEK.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "io/formats.hpp"
#include "io/readers/mps_lines.hpp"
#include "io/readers/mps_products.hpp"
#include "io/readers/mps_rows.hpp"
#include "io/readers/program_builder.hpp"
#include "model/program.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

struct MpsSection {
  std::string_view name;
  std::size_t most_fields;  // The heading's own word counts as a field.
  // A refusal names the section by this. An empty section is not refused.
  const char* unsupported = nullptr;
};

constexpr MpsSection mps_sections[] = {{"objsense", 2},
                                       {"objname", 2},
                                       {"rows", 1},
                                       {"lazycons", 2},
                                       {"usercuts", 1},
                                       {"columns", 1},
                                       {"rhs", 1},
                                       {"ranges", 1},
                                       {"bounds", 1},
                                       {"qmatrix", 1},
                                       {"quadobj", 1},
                                       {"qcmatrix", 2},
                                       {"qsection", 2},
                                       {"endata", 1},
                                       {"sos", 1},
                                       {"sets", 1},
                                       {"indicators", 1},
                                       {"csection", 4, "cones in CSECTION"},
                                       {"pwlobj", 1, "piecewise-linear objectives"},
                                       {"gencons", 1, "general constraints"}};

class MpsReader {
 public:
  MpsReader(const Source& source, bool fixed)
      : source_(source), lines_(source, fixed), builder_(source), rows_(source) {}

  Program read(Notes& notes) {
    while (section_ != "endata") {
      if (!lines_.next()) lines_.reject("the file ends without ENDATA");
      if (is_indented_comment()) continue;
      drop_remark();
      if (lines_.indented() || !read_heading()) read_data();
    }
    skip_trailer();
    for (ProgramBuilder::Column& column : builder_.columns()) {
      if (!column.integer || column.line > 0) continue;
      column.bounds.upper = 1;
      note("an integer column without any bound is taken to be binary, as most solvers do");
    }
    MpsRow objective = rows_.finish(builder_, notes_);
    Program program =
        std::move(builder_).finish(sense_, std::move(objective.form),
                                   std::array{-objective.side.value_or(0)}, objective.line, notes_);
    notes.insert(notes.end(), notes_.begin(), notes_.end());
    return program;
  }

  Index line() const { return lines_.line(); }

 private:
  std::string_view field(std::size_t k) const { return lines_.fields()[k]; }
  std::size_t count() const { return lines_.fields().size(); }
  void expect_fields(std::size_t least, std::size_t most) const {
    if (count() < least || count() > most)
      lines_.reject("this line has {} fields, which its section does not allow", count());
  }
  void note(const std::string& text) { add_once(notes_, text); }

  MpsRow& row_at(std::size_t k) { return rows_.at(field(k), line()); }
  Index column_at(std::size_t k) const {
    const std::optional<Index> found = builder_.find(field(k));
    if (!found) lines_.reject("the column {} is not in COLUMNS", quote(field(k)));
    return *found;
  }

  bool is_known(std::size_t k) const { return rows_.contains(field(k)) || builder_.find(field(k)); }

  // This counts the fields of a heading before its remark. A row's name may follow some headings.
  std::size_t heading_fields(const MpsSection& section) const {
    const bool takes_row =
        section.name == "objname" || section.name == "qsection" || section.name == "qcmatrix";
    std::size_t k = takes_row && count() > 1 && field(1).size() > 1 ? 2 : 1;
    while (k < count() && !starts_remark(k)) ++k;
    return k;
  }

  // This finds the section that this line opens, if its later fields are a remark or fit that
  // section.
  const MpsSection* find_heading() const {
    if (lines_.indented()) return nullptr;
    const auto* found = std::ranges::find(mps_sections, lower_case(field(0)), &MpsSection::name);
    if (found == std::end(mps_sections)) return nullptr;
    return heading_fields(*found) <= found->most_fields ? found : nullptr;
  }

  // A name may start with $ or * too, and an unknown one before a last number is more likely a
  // slip.
  bool starts_remark(std::size_t k) const {
    if ((field(k)[0] != '$' && field(k)[0] != '*') || is_known(k)) return false;
    return field(k).size() == 1 || k + 2 != count() || !parse_real(field(k + 1));
  }

  void drop_remark() {
    const bool has_one_field = section_.starts_with("obj") && lines_.indented();
    for (std::size_t k = has_one_field ? 1 : 2; k < count(); ++k) {
      if (starts_remark(k)) return lines_.keep_fields(k);
    }
  }

  // An indented line that starts with a star is data if it has the shape of data, since a set may
  // be called *RHS*. People also indent their comments.
  bool is_indented_comment() {
    if (!field(0).starts_with('*')) return false;
    const bool named = field(0).find_first_not_of('*') != std::string_view::npos;
    bool data = section_ == "objname" && named && count() == 1;
    if (section_ == "columns" || section_ == "rhs" || section_ == "ranges" ||
        section_.starts_with('q')) {
      data = is_known(0) || (count() >= 3 && (lower_case(field(1)) == "'marker'" ||
                                              (parse_real(field(2)) && (named || is_known(1)))));
    }
    if (!data) note("an indented line that starts with * and holds no data is taken as a comment");
    return !data;
  }

  // Other programs keep their own data after ENDATA, but a section there would be part of the
  // model.
  void skip_trailer() {
    lines_.use_free_form();
    while (lines_.next()) {
      if (const MpsSection* found = find_heading(); found != nullptr && found->name != "endata")
        lines_.reject("the section {} follows ENDATA, and may or may not belong to the model",
                      quote(field(0)));
      note("the text after ENDATA is ignored");
    }
  }

  // In the free form, data need not be indented.
  bool read_heading() {
    if (section_.empty() && lower_case(field(0)) == "name") {
      section_ = "name";
      return true;
    }
    const MpsSection* heading = find_heading();
    if (heading == nullptr) return false;
    lines_.keep_fields(heading_fields(*heading));
    finish_products();
    section_ = heading->name;
    unsupported_ = heading->unsupported;
    heading_line_ = line();
    set_name_.reset();
    if (section_ == "qcmatrix") expect_fields(2, 2);
    if (section_.starts_with('q'))
      product_row_ = count() == 2 ? &row_at(1) : &rows_.unnamed_objective();
    if (section_.starts_with("obj") && count() == 2) read_setting(1);
    return true;
  }

  void read_data() {
    if (unsupported_ != nullptr)
      source_.reject(heading_line_, "{} are not supported", unsupported_);
    if (section_ == "columns") return read_column();
    if (section_.starts_with('q')) return read_product();
    if (section_ == "rhs" || section_ == "ranges") return read_sides();
    if (section_ == "bounds") return read_bound();
    if (count() == 1 && !lines_.indented() && !section_.starts_with("obj"))
      lines_.reject("the section {} is not supported", quote(field(0)));
    if (section_ == "sos" || section_ == "sets") return read_set();
    if (section_ == "indicators") return read_indicator();
    if (section_ == "rows" || section_ == "lazycons" || section_ == "usercuts") return read_row();
    if (!section_.starts_with("obj"))
      lines_.reject("expected a section such as ROWS, and found {}", quote(field(0)));
    expect_fields(1, 1);
    read_setting(0);
  }

  void read_setting(std::size_t k) {
    if (section_ == "objname") return rows_.name_objective(field(k), line());
    const std::string word = lower_case(field(k));
    if (!word.starts_with("min") && !word.starts_with("max"))
      lines_.reject("OBJSENSE is MIN or MAX, not {}", quote(field(k)));
    sense_ = word.starts_with("min") ? Sense::minimise : Sense::maximise;
  }

  void read_row() {
    expect_fields(2, 2);
    const std::string type = lower_case(field(0));
    if (type.size() != 1 || type.find_first_of("nlge") != 0)
      lines_.reject("a row's type is N, L, G or E, not {}", quote(field(0)));
    rows_.add(field(1), type[0], line());
  }

  void read_marker() {
    const std::string marker = lower_case(field(count() - 1));
    if (marker == "'intorg'" || marker == "'intend'") {
      integer_ = marker == "'intorg'";
    } else if (marker == "'sosorg'" || marker == "'sosend'") {
      in_set_ = marker == "'sosorg'";
      if (in_set_) builder_.open_set(count() > 3 ? field(0) : "S1", line());
    } else {
      lines_.reject("the marker {} is not supported", quote(field(count() - 1)));
    }
  }

  void read_column() {
    if (count() >= 3 && lower_case(field(count() - 2)) == "'marker'") return read_marker();
    if (count() != 3) expect_fields(5, 5);
    const Index next = std::ssize(builder_.columns());
    const Index column = builder_.add(field(0));
    if (in_set_ && column == next) builder_.add_to_set(column, real(column), line());
    if (column < std::ssize(builder_.columns()) - 1)
      lines_.reject("the lines of column {} do not stand together", quote(field(0)));
    builder_[column].integer |= integer_;
    for (std::size_t k = 1; k < count(); k += 2) {
      MpsRow& row = row_at(k);
      if (std::exchange(row.last_column, column) == column && !std::exchange(has_repeats_, true)) {
        note(
            fmt::format("line {}: column {} has row {} twice; such entries are added, though some "
                        "solvers keep only the first",
                        line(), quote(field(0)), quote(field(k))));
      }
      row.form.push_back({Monomial::none, column, lines_.number(k + 1)});
    }
  }

  // A section may hold several sets of values, of which the first is the model's.
  bool is_first_set(std::string_view name) {
    if (!set_name_) set_name_ = name;
    if (set_name_ == name) return true;
    note(fmt::format("only the first set of values, {}, is read from the section on line {}",
                     quote(*set_name_), heading_line_));
    return false;
  }

  void read_sides() {
    expect_fields(2, 5);
    const bool wanted = count() % 2 == 0 || is_first_set(field(0));
    for (std::size_t k = count() % 2; k < count(); k += 2) {
      MpsRow& row = row_at(k);
      const double given = row.type == 'n' ? lines_.number(k + 1) : lines_.bound(k + 1);
      if (!wanted) continue;
      std::optional<double>& value = section_ == "rhs" ? row.side : row.width;
      if (value.value_or(given) != given)
        lines_.reject("row {} has another value in this section already", quote(field(k)));
      value = given;
      if (section_ == "ranges") row.width_line = line();
    }
  }

  void read_bound() {
    expect_fields(2, 4);
    const std::string type = lower_case(field(0));
    const bool semi = type == "sc" || type == "si";
    const bool valued =
        semi || type == "up" || type == "lo" || type == "fx" || type == "ui" || type == "li";
    if (!valued && type != "fr" && type != "mi" && type != "pl" && type != "bv")
      lines_.reject("{} is no type of bound", quote(field(0)));
    if (valued) expect_fields(3, 4);
    const bool named = count() == 4 || (!valued && count() == 3 &&
                                        (builder_.find(field(2)) || !parse_real(field(2))));
    const Index j = column_at(named ? 2 : 1);
    const double value = valued ? lines_.bound(count() - 1) : 0;
    if (named && !is_first_set(field(1))) return;
    auto& [name, bounds, integer, semicontinuous, last_line] = builder_[j];
    has_lower_.resize(builder_.columns().size());
    last_line = line();
    integer |= type == "ui" || type == "li" || type == "bv" || type == "si";
    semicontinuous |= semi;
    if (semi || type == "up" || type == "ui" || type == "fx") bounds.upper = value;
    if (type == "pl" || type == "fr") bounds.upper = infinity;
    if (type == "lo" || type == "li" || type == "fx") bounds.lower = value;
    if (type == "mi" || type == "fr") bounds.lower = -infinity;
    if (type == "bv") bounds = {0, 1};
    if (type[0] != 'u' && type != "pl" && !semi) has_lower_[j] = 1;
    if (value < 0 && has_lower_[j] == 0) {
      bounds.lower = -infinity;
      note(
          "a column with a negative upper bound is taken to have no lower bound unless it is given "
          "one");
    }
  }

  // A set opens with its type, and perhaps a name and a priority. A member's line has a column and
  // a weight, perhaps after the set's name.
  void read_set() {
    expect_fields(1, 4);
    const bool has_member_shape = (count() == 2 || count() == 3) && parse_real(field(count() - 1));
    const bool has_type =
        field(0).size() == 2 && lower_case(field(0))[0] == 's' && parse_real(field(0).substr(1));
    if (has_type && !(has_member_shape && builder_.has_set() && builder_.find(field(count() - 2))))
      return builder_.open_set(field(0), line());
    if (!has_member_shape) lines_.reject("a member of a set is a column and a weight");
    builder_.add_to_set(column_at(count() - 2), lines_.number(count() - 1), line());
  }

  void read_indicator() {
    if (count() != 4 || lower_case(field(0)) != "if")
      lines_.reject("an indicator is IF, a row, a column, and 0 or 1");
    MpsRow& row = row_at(1);
    const double value = lines_.number(3);
    if (value != 0 && value != 1) lines_.reject("an indicator's value is 0 or 1, not {}", value);
    if (row.type == 'n')
      lines_.reject("the row {} is of type N, and takes no indicator", quote(field(1)));
    if (row.condition) lines_.reject("the row {} has an indicator already", quote(field(1)));
    row.condition = {column_at(2), value == 1};
    row.line = line();
  }

  void read_product() {
    if (count() != 3) expect_fields(5, 5);
    for (std::size_t k = 1; k < count(); k += 2) {
      products_.push_back({column_at(0), column_at(k), lines_.number(k + 1)});
    }
  }

  void finish_products() {
    if (products_.empty()) return;
    rows_.add_products(*product_row_, mps_products(section_, std::exchange(products_, {}), notes_),
                       heading_line_);
  }

  const Source& source_;
  MpsLines lines_;
  ProgramBuilder builder_;
  MpsRows rows_;
  Notes notes_;
  std::string_view section_;
  const char* unsupported_ = nullptr;
  Index heading_line_ = 0;
  Sense sense_ = Sense::minimise;
  std::optional<std::string_view> set_name_;
  bool integer_ = false;
  bool in_set_ = false;
  bool has_repeats_ = false;
  std::vector<char> has_lower_;
  Form products_;  // These are the entries of the quadratic section that is being read.
  MpsRow* product_row_ = nullptr;
};

// Only the fixed form allows a space in a name, so it is tried when the free form fails. The error
// is that of the form which got further.
Program read_either_form(const Source& source, Notes& notes) {
  MpsReader free(source, false);
  try {
    return free.read(notes);
  } catch (const Error& error) {
    if (error.code() != SGC_ERROR_FORMAT) throw;
    MpsReader fixed(source, true);
    try {
      return fixed.read(notes);
    } catch (const Error& second) {
      if (second.code() != SGC_ERROR_FORMAT || fixed.line() > free.line()) throw;
    }
    throw;
  }
}

}  // namespace

Program read_mps(const Source& source, Notes& notes) {
  Program program = read_either_form(source, notes);
  if (source.text.starts_with("*SENSE:Max") && program.sense() == Sense::minimise)
    notes.emplace_back(
        "line 1 is a comment, so the objective is minimised; to maximise it, write the file with "
        "an OBJSENSE section or as an LP file");
  return program;
}

}  // namespace sgc
