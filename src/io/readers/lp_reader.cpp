// This file reads the CPLEX LP format.
#include <fmt/format.h>

#include <algorithm>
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
#include "io/readers/file_sums.hpp"
#include "io/readers/lp_keywords.hpp"
#include "io/readers/lp_names.hpp"
#include "io/readers/lp_sets.hpp"
#include "io/readers/lp_sums.hpp"
#include "io/readers/lp_tokens.hpp"
#include "io/readers/program_builder.hpp"
#include "model/program.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// The format allows these letters in a name, so a slip such as 2 (x + y) or x/2 is no error.
bool looks_like_a_slip(std::string_view name) {
  const std::size_t slash = name.rfind('/');
  return std::ranges::count(name, '(') != std::ranges::count(name, ')') || name.ends_with(',') ||
         name.ends_with(';') || name.ends_with("²") ||
         (slash != std::string_view::npos && parse_real(name.substr(slash + 1)));
}

// This returns whether the text has just one line that is neither blank nor a comment.
bool is_one_line(std::string_view text) {
  const auto has_words = [](std::string_view line) { return !lp_word(trim(line)).empty(); };
  return std::ranges::count_if(split(text, '\n'), has_words) == 1;
}

class LpReader {
 public:
  // With `anywhere`, a keyword need not start a line.
  LpReader(const Source& source, const LpNames& names, bool anywhere)
      : source_(source),
        tokens_(source, names),
        builder_(source),
        sums_(tokens_, builder_, [this] { return at_section_end(); }),
        anywhere_(anywhere) {}

  Program read(Notes& notes) {
    const LpKeyword* first = take_keyword();
    if (first == nullptr || first->section > LpSection::maximise)
      tokens_.expected("Minimize or Maximize");
    const Index objective_line = peek().line;
    LpSum objective = read_objective();
    while (read_section()) {
    }
    if (peek().kind != LpToken::Kind::end) tokens_.reject("there is text after End");
    for (const LpToken& keyword : doubtful_keywords_) {
      if (builder_.find(keyword.text)) refuse_as_keyword_or_variable(keyword);
    }
    if (stray_) {
      notes.push_back(fmt::format(
          "{}{} is read as a new variable, which stands in no row and not in the objective",
          line_prefix(stray_->line), quote(stray_->text)));
    }
    for (const Index j : binaries_) {
      const auto [lower, upper] = builder_[j].bounds;
      builder_[j].bounds = {std::max(lower, 0.0), std::min(upper, 1.0)};
    }
    return std::move(builder_).finish(
        first->section == LpSection::minimise ? Sense::minimise : Sense::maximise,
        std::move(objective.form), objective.constants, objective_line, notes);
  }

  // This tells how far into the text the reader has come.
  const char* place() const { return peek().text.data(); }

 private:
  const LpToken& peek() const { return tokens_.peek(); }
  [[noreturn]] void refuse_as_keyword_or_variable(const LpToken& token) const {
    source_.reject(token.line, "{} may be a variable or a keyword here; rename the variable",
                   quote(token.text));
  }

  // A variable or a row may have a keyword's name, and then what follows it shows that.
  const LpKeyword* find_keyword(LpTokens& tokens) const {
    if (!(peek().starts_line || anywhere_) || !peek().is_name() ||
        peek().text.size() > longest_lp_keyword)
      return nullptr;
    const std::string word = lower_case(peek().text);
    for (const LpKeyword& keyword : lp_keywords()) {
      if (keyword.words.substr(0, keyword.words.find(' ')) != word) continue;
      tokens = tokens_;
      const auto matches = [&](std::string_view part) {
        return lower_case(tokens.take().text) == part;
      };
      if (!std::ranges::all_of(split(keyword.words, ' '), matches)) continue;
      const LpToken& next = tokens.peek();
      if (keyword.section <= LpSection::maximise)
        return in_rows_ || in_objective_ ? nullptr : &keyword;
      if (keyword.section == LpSection::rows && !in_rows_) return &keyword;
      const bool used =
          next.is(":") || next.is("*") || next.is("^") || next.is_relation() ||
          (!next.starts_line &&
           (next.is_word("free") || (next.is_sign() && keyword.section != LpSection::bounds)));
      return used ? nullptr : &keyword;
    }
    return nullptr;
  }
  const LpKeyword* take_keyword() {
    LpTokens rest = tokens_;
    const LpKeyword* keyword = find_keyword(rest);
    if (keyword == nullptr) return nullptr;
    if (!peek().starts_line) doubtful_keywords_.push_back(peek());
    tokens_ = rest;
    tokens_.take(":");
    if (keyword->words == "lazy constraints") skip_level();
    return keyword;
  }
  bool at_section_end() const {
    LpTokens rest = tokens_;
    return peek().kind == LpToken::Kind::end || find_keyword(rest) != nullptr;
  }

  // Gurobi's level of laziness is a number between the keyword and a new line or a label.
  void skip_level() {
    LpTokens rest = tokens_;
    if (peek().starts_line || !rest.take().is_number()) return;
    if (rest.peek().starts_line || (rest.take().is_name() && rest.take(":"))) tokens_.take();
  }

  // A missing End shows that a file was cut short, so only a model on one line may do without it.
  bool read_section() {
    const Index line = peek().line;
    const LpKeyword* keyword = take_keyword();
    if (keyword == nullptr) {
      const bool at_end = peek().kind == LpToken::Kind::end;
      if (at_end && anywhere_ && is_one_line(source_.text)) return false;
      tokens_.expected(at_end ? "End" : "a sign or the next section");
    }
    in_rows_ = true;
    if (keyword->section == LpSection::end) return false;
    if (keyword->section == LpSection::rows || keyword->section == LpSection::sets) stray_.reset();
    while (!at_section_end()) {
      switch (keyword->section) {
        case LpSection::rows: read_row(); break;
        case LpSection::bounds: read_bound(); break;
        case LpSection::binaries:
        case LpSection::integers:
        case LpSection::semicontinuous: read_listed(keyword->section); break;
        case LpSection::sets:
          read_lp_set(tokens_, sums_, builder_, [this] { return at_section_end(); });
          break;
        default: source_.reject(line, "{} are not supported", keyword->feature);
      }
    }
    if (is_list_of_variables(keyword->section)) refuse_ambiguous_keyword(keyword->section);
    return true;
  }

  // A new name here is often a misspelt variable or heading.
  Index read_known_variable() {
    const LpToken name = peek();
    const Index known = std::ssize(builder_.columns());
    const Index variable = sums_.read_variable();
    if (variable == known && !stray_) stray_ = name;
    return variable;
  }

  // A keyword within a list, as in "Generals x Binaries y", must not pass for a new variable.
  void read_listed(LpSection section) {
    const LpKeyword* keyword = lp_keyword(peek().text);
    if (keyword != nullptr && keyword->section != LpSection::end && !builder_.find(peek().text)) {
      LpTokens rest = tokens_;
      rest.take();
      if (lp_keyword(rest.peek().text) == nullptr) refuse_as_keyword_or_variable(peek());
    }
    const Index variable = read_known_variable();
    is_listed(variable, section) = true;
    if (section == LpSection::binaries) binaries_.push_back(variable);
  }

  bool& is_listed(Index variable, LpSection section) {
    ProgramBuilder::Column& column = builder_[variable];
    return section == LpSection::semicontinuous ? column.semicontinuous : column.integer;
  }

  // In a list of names, nothing tells a keyword from a variable that has not been listed.
  void refuse_ambiguous_keyword(LpSection section) {
    LpTokens rest = tokens_;
    const std::optional<Index> variable = builder_.find(rest.take().text);
    if (variable && !is_listed(*variable, section) && rest.peek().kind != LpToken::Kind::end)
      refuse_as_keyword_or_variable(peek());
  }

  // The name of a row may start with a digit.
  void skip_label() {
    LpTokens rest = tokens_;
    const LpToken first = rest.take();
    while (first.is_number() && rest.peek().is_name() &&
           rest.peek().text.data() == first.text.data() + first.text.size())
      rest.take();
    if ((first.is_name() || first.is_number()) && rest.take(":")) tokens_ = rest;
  }

  LpSum read_objective() {
    in_objective_ = true;
    if (peek().is_word("multi")) tokens_.reject("several objectives are not supported");
    if (!at_section_end()) skip_label();
    LpSum objective = sums_.read_sum(true);
    // In "min x + 2 bin", the last word could as well be a variable.
    LpTokens rest = tokens_;
    const LpKeyword* next = find_keyword(rest);
    if (next != nullptr && next->section != LpSection::rows && !peek().starts_line &&
        objective.ends_with_number)
      refuse_as_keyword_or_variable(peek());
    if (next != nullptr && next->section != LpSection::rows && next->section != LpSection::end)
      doubtful_keywords_.push_back(peek());
    return objective;
  }

  static bool is_infinity(const LpToken& token) {
    return token.is_word("inf") || token.is_word("infinity");
  }

  double read_side() {
    const double sign = sums_.read_signs();
    if (!peek().is_number() && !is_infinity(peek())) tokens_.expected("a number");
    const LpToken token = tokens_.take();
    return sign * (token.is_number() ? as_bound(token.value) : infinity);
  }

  // This tells whether a number and a relation come next, as in 1 <= x + y <= 2.
  bool has_left_side() const {
    LpTokens rest = tokens_;
    while (rest.peek().is_sign()) rest.take();
    const LpToken number = rest.take();
    if (!(number.is_number() || is_infinity(number)) || !rest.take().is_relation()) return false;
    while (rest.peek().is_sign()) rest.take();
    if (!rest.take().is_number()) return true;
    return (rest.peek().is_name() || rest.peek().is("*")) && !rest.peek().starts_line;
  }

  static void apply(Range& range, double direction, double side) {
    if (direction >= 0) range.lower = side;
    if (direction <= 0) range.upper = side;
  }

  // This reads the relations around whatever `middle` reads.
  template <class Middle>
  void read_relations(Middle middle) {
    std::optional<std::pair<double, double>> left;
    if (has_left_side()) {
      const double side = read_side();
      left = {-tokens_.take().value, side};
    }
    Range& range = middle();
    if (left) apply(range, left->first, left->second);
    if (left && !peek().is_relation()) return;
    if (!peek().is_relation()) tokens_.expected("a sign or a relation");
    if (left && left->first * peek().value >= 0)
      tokens_.reject("the two relations of a range must point the same way");
    const double direction = tokens_.take().value;
    apply(range, direction, read_side());
  }

  Condition as_condition(const LpSum& sum, Range range) const {
    if (sum.form.size() != 1 || !sum.form[0].linear() || sum.form[0].value != 1 ||
        !sum.constants.empty() || (range != Range{0, 0} && range != Range{1, 1}))
      tokens_.reject("an indicator needs 'variable = 0' or 'variable = 1' before ->");
    return {sum.form[0].j, range.lower == 1};
  }

  void read_row() {
    const Index line = peek().line;
    skip_label();
    Range range;
    LpSum sum;
    const auto middle = [&]() -> Range& {
      sum = sums_.read_sum(false);
      return range = {};
    };
    read_relations(middle);
    std::optional<Condition> condition;
    if (LpTokens rest = tokens_; rest.take().text == "<" && rest.take("->"))
      tokens_.reject("an indicator with <-> is not supported; write a row with -> for each value");
    if (peek().is("->")) {
      condition = as_condition(sum, range);
      tokens_.take();
      read_relations(middle);
    }
    // Another row may follow on the same line only under a name.
    if (LpTokens rest = tokens_;
        !peek().starts_line && !at_section_end() && !(rest.take().is_name() && rest.take(":"))) {
      tokens_.reject(
          fmt::format("{} follows the right side, which must be one number", quote(peek().text)));
    }
    builder_.add_row(std::move(sum.form), moved_sides(range, sum.constants), line, condition);
  }

  void read_bound() {
    const auto bounds = [&]() -> Range& {
      const Index line = peek().line;
      ProgramBuilder::Column& column = builder_[read_known_variable()];
      column.line = line;
      return column.bounds;
    };
    if (LpTokens rest = tokens_; rest.take().is_name() && rest.take().is_word("free")) {
      bounds() = {};
      tokens_.take();
    } else {
      read_relations(bounds);
    }
  }

  const Source& source_;
  LpTokens tokens_;
  ProgramBuilder builder_;
  LpSums sums_;
  bool anywhere_;
  std::vector<Index> binaries_;
  // These keywords stood within a line, or where the objective could have gone on.
  std::vector<LpToken> doubtful_keywords_;
  std::optional<LpToken> stray_;  // This name was new in a bound or a list, after the last row.
  bool in_objective_ = false;
  bool in_rows_ = false;  // This stays true in the sections after the rows.
};

// Keywords within a line are tried only if the file cannot be read without them, since a variable
// may have a keyword's name. The error is that of the attempt which got further.
Program read_lp_sections(const Source& source, const LpNames& names, Notes& notes) {
  LpReader strict(source, names, false);
  try {
    return strict.read(notes);
  } catch (const Error& error) {
    if (error.code() != SGC_ERROR_FORMAT) throw;
    LpReader loose(source, names, true);
    try {
      return loose.read(notes);
    } catch (const Error& second) {
      if (second.code() != SGC_ERROR_FORMAT || loose.place() > strict.place() ||
          is_one_line(source.text))
        throw;
    }
    throw;
  }
}

}  // namespace

Program read_lp(const Source& source, Notes& notes) {
  Program program = read_lp_sections(source, find_whole_names(source, notes), notes);
  for (Index j = 0; j < program.variables(); ++j) {
    if (!looks_like_a_slip(program.name(j))) continue;
    notes.push_back(
        fmt::format("{} is read as the name of a variable; this format has no parentheses, "
                    "division, commas or raised digits",
                    quote(program.name(j))));
    break;
  }
  return program;
}

}  // namespace sgc
