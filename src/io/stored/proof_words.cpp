#include "io/stored/proof_words.hpp"

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "proof/fraction.hpp"

namespace sgc {
namespace {

constexpr std::size_t longest_number = 40;
constexpr std::size_t longest_index = 9;

// This removes the digits that the text starts with, and returns whether there were any.
bool skip_digits(std::string_view& text) {
  const std::size_t size = text.size();
  while (!text.empty() && text[0] >= '0' && text[0] <= '9') text.remove_prefix(1);
  return text.size() < size;
}

bool skip_one_of(std::string_view& text, std::string_view letters) {
  if (text.empty() || letters.find(text[0]) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

bool is_digits(std::string_view text) { return skip_digits(text) && text.empty(); }

// Boost would take a leading zero for the mark of an octal number.
Whole to_whole(std::string_view digits) {
  if (!is_digits(digits))
    malformed("expected the digits of a fraction, and found {}", quote(digits));
  limits::check(std::ssize(digits), most_digits, "the number of digits");
  return Whole(
      std::string(digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1))));
}

// This removes the text up to the next '*', and that too. It returns the text, and whether a '*'
// followed it.
std::pair<std::string_view, bool> take_piece(std::string_view& term) {
  const std::size_t end = term.find('*');
  const std::string_view piece = term.substr(0, end);
  term.remove_prefix(end == std::string_view::npos ? term.size() : end + 1);
  return {piece, end != std::string_view::npos};
}

}  // namespace

void ProofWords::next_line() {
  if (!next_.empty()) malformed("{} follows where the line should end", quote(next_));
  while (next_.empty() && !unread_.empty()) {
    const std::size_t end = std::min(unread_.find('\n'), unread_.size());
    rest_ = unread_.substr(0, std::min(unread_.substr(0, end).find('#'), end));
    unread_.remove_prefix(std::min(end + 1, unread_.size()));
    ++line_;
    word();
  }
}

std::string_view ProofWords::word() {
  const auto is_blank = [&](std::size_t k) { return rest_[k] == ' ' || rest_[k] == '\t'; };
  std::size_t first = 0;
  while (first < rest_.size() && is_blank(first)) ++first;
  std::size_t last = first;
  while (last < rest_.size() && !is_blank(last)) ++last;
  const std::string_view found = std::exchange(next_, rest_.substr(first, last - first));
  rest_.remove_prefix(last);
  return found;
}

bool ProofWords::take(std::string_view keyword) { return next_ == keyword && !word().empty(); }

Index ProofWords::to_index(std::string_view word) {
  Index index = 0;
  if (word.size() > longest_index || !is_digits(word))
    malformed("expected an index, and found {}", quote(word));
  std::from_chars(word.data(), word.data() + word.size(), index);
  return index;
}

Index ProofWords::to_variable(std::string_view word) const {
  if (!word.starts_with('x')) malformed("expected a variable, and found {}", quote(word));
  const Index variable = to_index(word.substr(1));
  if (variable >= variables_) malformed("the program has no variable {}", quote(word));
  return variable;
}

double ProofWords::to_number(std::string_view word) {
  std::string_view rest = word;
  skip_one_of(rest, "-");
  bool sound = word.size() <= longest_number && skip_digits(rest);
  if (skip_one_of(rest, ".")) sound &= skip_digits(rest);
  if (skip_one_of(rest, "e")) {
    skip_one_of(rest, "+-");
    sound &= skip_digits(rest);
  }
  if (!sound || !rest.empty()) malformed("expected a number, and found {}", quote(word));
  double value = 0;
  if (std::from_chars(word.data(), word.data() + word.size(), value).ec == std::errc{})
    return value;
  // The number is too small for a double, or too large.
  if (parse_real(word).value_or(infinity) != 0) malformed("{} is not a finite number", quote(word));
  return 0;
}

Ratio ProofWords::to_ratio(std::string_view word) {
  const std::size_t stroke = word.find('/');
  if (stroke == std::string_view::npos) return {to_number(word)};
  std::string_view top = word.substr(0, stroke);
  const std::string_view bottom = word.substr(stroke + 1);
  const bool negative = skip_one_of(top, "-");
  if (denominators_.insert(bottom).second) digits_ += std::ssize(bottom);
  limits::check(digits_, most_digits, "the number of digits in the denominators");
  const Whole denominator = to_whole(bottom);
  if (denominator == 0) malformed("the denominator of {} is zero", quote(word));
  const Rational size = Rational(to_whole(top)) / denominator;
  return sgc::to_ratio(negative ? -size : size);
}

void ProofWords::forget_denominators() {
  denominators_.clear();
  digits_ = 0;
}

Range ProofWords::range() {
  const double lower = take("-inf") ? -infinity : number();
  return {lower, take("inf") ? infinity : number()};
}

Polynomial ProofWords::polynomial() {
  Polynomial polynomial;
  bool has_constant = false;
  while (!next_.empty()) {
    std::string_view term = word();
    const auto [coefficient, has_variable] = take_piece(term);
    if (!has_variable) {
      if (std::exchange(has_constant, true)) malformed("the constant stands twice");
      polynomial.constant = to_number(coefficient);
      continue;
    }
    const auto [first, is_product] = take_piece(term);
    polynomial.terms.push_back({is_product ? to_variable(term) : Monomial::none, to_variable(first),
                                to_number(coefficient)});
  }
  Form& terms = polynomial.terms;
  sort_terms(terms);
  const auto same = [](const Monomial& a, const Monomial& b) { return a.i == b.i && a.j == b.j; };
  if (const auto twice = std::ranges::adjacent_find(terms, same); twice != terms.end())
    malformed("a monomial in x{} stands twice", twice->j);
  std::erase_if(terms, [](const Monomial& term) { return term.value == 0; });
  return polynomial;
}

Form ProofWords::form() {
  Polynomial read = polynomial();
  if (read.constant != 0) malformed("this polynomial must have no constant");
  return std::move(read.terms);
}

std::vector<RatioTerm> ProofWords::ratio_form() {
  std::vector<RatioTerm> terms;
  while (!next_.empty()) {
    std::string_view term = word();
    const auto [coefficient, has_variable] = take_piece(term);
    terms.push_back({has_variable ? to_variable(term) : Monomial::none, to_ratio(coefficient)});
  }
  std::ranges::sort(terms, {}, &RatioTerm::variable);
  if (std::ranges::adjacent_find(terms, {}, &RatioTerm::variable) != terms.end())
    malformed("a monomial stands twice");
  std::erase_if(terms, [](const RatioTerm& term) { return is_zero(term.value); });
  return terms;
}

}  // namespace sgc
