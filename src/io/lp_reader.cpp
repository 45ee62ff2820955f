// The CPLEX LP format.
#include "base/limits.hpp"
#include "base/text.hpp"
#include "io/formats.hpp"
#include "io/lp_tokens.hpp"
#include "io/program_builder.hpp"

namespace sgc {
namespace {

enum class Section { minimise, maximise, rows, bounds, integers, binaries, unsupported, end };

struct Keyword {
  std::string_view words;  // tokens in lower case, with a space between them
  Section section;
  const char* feature = "";  // that an unsupported section holds
};

// One that starts another comes after it.
constexpr Keyword keywords[] = {
    {"minimize", Section::minimise},
    {"minimise", Section::minimise},
    {"minimum", Section::minimise},
    {"min", Section::minimise},
    {"maximize", Section::maximise},
    {"maximise", Section::maximise},
    {"maximum", Section::maximise},
    {"max", Section::maximise},
    {"subject to", Section::rows},
    {"such that", Section::rows},
    {"st", Section::rows},
    {"st.", Section::rows},
    {"s.t.", Section::rows},
    {"lazy constraints", Section::rows},
    {"user cuts", Section::rows},
    {"bounds", Section::bounds},
    {"bound", Section::bounds},
    {"general constraints", Section::unsupported, "general constraints"},
    {"general constraint", Section::unsupported, "general constraints"},
    {"gencons", Section::unsupported, "general constraints"},
    {"generals", Section::integers},
    {"general", Section::integers},
    {"gen", Section::integers},
    {"integers", Section::integers},
    {"integer", Section::integers},
    {"binaries", Section::binaries},
    {"binary", Section::binaries},
    {"bin", Section::binaries},
    {"semi - continuous", Section::unsupported, "semi-continuous variables"},
    {"semis", Section::unsupported, "semi-continuous variables"},
    {"semi", Section::unsupported, "semi-continuous variables"},
    {"sos", Section::unsupported, "SOS constraints"},
    {"pwlobj", Section::unsupported, "piecewise-linear objectives"},
    {"pwl", Section::unsupported, "piecewise-linear constraints"},
    {"end", Section::end},
};

struct Sum {
  Form form;
  ExactSum constant;
};

// The format allows these letters in a name, so a slip such as 2 (x + y) or x/2 is no error.
bool looks_like_a_slip(std::string_view name) {
  const std::size_t slash = name.rfind('/');
  return std::ranges::count(name, '(') != std::ranges::count(name, ')') || name.ends_with(',') ||
         name.ends_with(';') ||
         (slash != std::string_view::npos && parse_real(name.substr(slash + 1)));
}

class LpReader {
 public:
  explicit LpReader(const Source& source) : source_(source), tokens_(source), builder_(source) {}

  Program read(Notes& notes) && {
    const Keyword* first = take_keyword();
    if (first == nullptr || first->section > Section::maximise) expected("Minimize or Maximize");
    Sum objective = read_objective();
    while (read_section()) {
    }
    if (peek().kind != LpToken::Kind::end) reject("there is text after End");
    const auto columns = builder_.columns();
    if (const auto odd =
            std::ranges::find_if(columns, looks_like_a_slip, &ProgramBuilder::Column::name);
        odd != columns.end()) {
      notes.push_back(
          fmt::format("{} is read as the name of a variable; this format has no parentheses, "
                      "division or commas",
                      quote(odd->name)));
    }
    for (const Index j : binaries_) {
      const auto [lower, upper] = builder_[j].bounds;
      builder_[j].bounds = {std::max(lower, 0.0), std::min(upper, 1.0)};
    }
    return std::move(builder_).finish(
        first->section == Section::minimise ? Sense::minimise : Sense::maximise,
        std::move(objective.form), objective.constant.value());
  }

 private:
  const LpToken& peek() const { return tokens_.peek(); }
  [[noreturn]] void reject(std::string_view cause) const {
    source_.reject(peek().line, "{}", cause);
  }
  [[noreturn]] void expected(std::string_view what) const {
    if (peek().is("->")) reject("indicator constraints are not supported");
    if (peek().kind == LpToken::Kind::end)
      source_.reject(peek().line, "the file ends where {} should follow", what);
    source_.reject(peek().line, "expected {}, and found {}", what, quote(peek().text));
  }

  // A keyword starts a line. A variable or a row may have the same name, and then what follows it
  // shows that.
  const Keyword* find_keyword(LpTokens& tokens) const {
    if (!peek().starts_line || !peek().is_name() || peek().text.size() > 11) return nullptr;
    const std::string word = lower_case(peek().text);
    for (const Keyword& keyword : keywords) {
      if (keyword.words.substr(0, keyword.words.find(' ')) != word) continue;
      tokens = tokens_;
      const auto matches = [&](std::string_view part) {
        return lower_case(tokens.take().text) == part;
      };
      if (!std::ranges::all_of(split(keyword.words, ' '), matches)) continue;
      const LpToken& next = tokens.peek();
      if (keyword.section <= Section::maximise)
        return in_rows_ || in_objective_ ? nullptr : &keyword;
      if (keyword.section == Section::rows && !in_rows_) return &keyword;
      const bool used =
          next.is(":") || next.is("*") || next.is("^") || next.is_relation() ||
          (!next.starts_line &&
           (next.is_word("free") || (next.is_sign() && keyword.section != Section::bounds)));
      return used ? nullptr : &keyword;
    }
    return nullptr;
  }
  const Keyword* take_keyword() {
    LpTokens rest = tokens_;
    const Keyword* keyword = find_keyword(rest);
    if (keyword == nullptr) return nullptr;
    tokens_ = rest;
    tokens_.take(":");
    return keyword;
  }
  bool at_section_end() const {
    LpTokens rest = tokens_;
    return peek().kind == LpToken::Kind::end || find_keyword(rest) != nullptr;
  }

  bool read_section() {
    const Index line = peek().line;
    const Keyword* keyword = take_keyword();
    if (keyword == nullptr)
      expected(peek().kind == LpToken::Kind::end ? "End" : "a sign or the next section");
    in_rows_ = true;
    if (keyword->section == Section::end) return false;
    while (!at_section_end()) {
      switch (keyword->section) {
        case Section::rows: read_row(); break;
        case Section::bounds: read_bound(); break;
        case Section::binaries:
          builder_[binaries_.emplace_back(read_variable())].integer = true;
          break;
        case Section::integers: builder_[read_variable()].integer = true; break;
        default: source_.reject(line, "{} are not supported", keyword->feature);
      }
    }
    if (keyword->section == Section::binaries || keyword->section == Section::integers)
      refuse_ambiguous_keyword();
    return true;
  }

  // In a list of names, nothing tells a keyword from a variable that has not been listed.
  void refuse_ambiguous_keyword() {
    LpTokens rest = tokens_;
    const std::optional<Index> variable = builder_.find(rest.take().text);
    if (variable && !builder_[*variable].integer && rest.peek().kind != LpToken::Kind::end)
      reject(fmt::format("{} may be a variable or a keyword here; rename the variable",
                         quote(peek().text)));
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

  Sum read_objective() {
    in_objective_ = true;
    if (peek().is_word("multi")) reject("several objectives are not supported");
    if (!at_section_end()) skip_label();
    return read_sum(true);
  }

  Index read_variable() {
    if (!peek().is_name()) expected("a variable");
    return builder_.add(tokens_.take().text);
  }

  double read_signs() {
    double sign = 1;
    while (peek().is_sign()) sign *= tokens_.take().is("-") ? -1 : 1;
    return sign;
  }

  double read_coefficient() {
    if (!(peek().value <= limits::file_magnitude)) {
      reject(fmt::format("the number {} is past the limit of {}", quote(peek().text),
                         limits::file_magnitude));
    }
    return tokens_.take().value;
  }

  // One or two variables, as in x, x * y and x ^ 2.
  Monomial read_product(double value) {
    std::vector<Index>& factors = factors_;
    factors.clear();
    do {
      factors.push_back(read_variable());
      if (tokens_.take("^")) {
        if (!peek().is_number() || peek().value != std::floor(peek().value) || peek().value < 1)
          expected("the power 2");
        factors.resize(factors.size() + static_cast<std::size_t>(std::min(peek().value, 3.0)) - 1,
                       factors.back());
        if (factors.size() <= 2) tokens_.take();
      }
      if (factors.size() > 2) reject("a term of degree 3 or more is not supported");
    } while (tokens_.take("*"));
    return {factors.size() == 2 ? factors[0] : Monomial::none, factors.back(), value};
  }

  void read_term(double sign, Sum& sum) {
    const bool has_number = peek().is_number();
    const double value = has_number ? sign * read_coefficient() : sign;
    if (!has_number || tokens_.take("*") || (peek().is_name() && !at_section_end())) {
      sum.form.push_back(read_product(value));
    } else {
      sum.constant.add(value);
    }
  }

  void read_brackets(double sign, bool in_objective, Sum& sum) {
    const Index line = peek().line;
    Sum inside;
    for (bool first = true; !peek().is("]"); first = false) {
      if (!first && !peek().is_sign())
        expected(fmt::format("a sign, or the ']' that closes the '[' on line {}", line));
      read_term(read_signs(), inside);
    }
    tokens_.take();
    if (tokens_.take("/")) {
      if (!peek().is_number() || peek().value != 2) expected("2 after '] /'");
      sign /= tokens_.take().value;
    } else if (in_objective) {
      expected("'/ 2' after the objective's ']'");
    }
    for (const auto& [i, j, value] : inside.form) sum.form.push_back({i, j, sign * value});
    sum.constant.add(sign * inside.constant.value());
  }

  Sum read_sum(bool in_objective) {
    Sum sum;
    if (peek().is_relation() || at_section_end()) return sum;
    do {
      const double sign = read_signs();
      tokens_.take("[") ? read_brackets(sign, in_objective, sum) : read_term(sign, sum);
    } while (peek().is_sign());
    return sum;
  }

  static bool is_infinity(const LpToken& token) {
    return token.is_word("inf") || token.is_word("infinity");
  }

  double read_side() {
    const double sign = read_signs();
    if (!peek().is_number() && !is_infinity(peek())) expected("a number");
    const LpToken token = tokens_.take();
    return sign * (token.is_number() ? as_bound(token.value) : infinity);
  }

  // Whether a number and a relation come next, as in 1 <= x + y <= 2.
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

  // Reads the relations around whatever `middle` reads.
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
    if (!peek().is_relation()) expected("a sign or a relation");
    if (left && left->first * peek().value >= 0)
      reject("the two relations of a range must point the same way");
    const double direction = tokens_.take().value;
    apply(range, direction, read_side());
  }

  void read_row() {
    const Index line = peek().line;
    skip_label();
    Range range;
    Sum sum;
    read_relations([&]() -> Range& {
      sum = read_sum(false);
      return range;
    });
    if (peek().is("->")) expected("the next row");
    // Another row may follow on the same line only under a name.
    if (LpTokens rest = tokens_;
        !peek().starts_line && !at_section_end() && !(rest.take().is_name() && rest.take(":"))) {
      reject(
          fmt::format("{} follows the right side, which must be one number", quote(peek().text)));
    }
    builder_.add_row(std::move(sum.form),
                     {0 - sum.constant.minus(range.lower), 0 - sum.constant.minus(range.upper)},
                     line);
  }

  void read_bound() {
    const auto bounds = [&]() -> Range& {
      const Index line = peek().line;
      ProgramBuilder::Column& column = builder_[read_variable()];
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
  std::vector<Index> binaries_, factors_;
  bool in_objective_ = false;
  bool in_rows_ = false;  // or past them
};

}  // namespace

Program read_lp(const Source& source, Notes& notes) { return LpReader(source).read(notes); }

}  // namespace sgc
