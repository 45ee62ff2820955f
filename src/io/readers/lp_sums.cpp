#include "io/readers/lp_sums.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "base/limits.hpp"
#include "base/text.hpp"

namespace sgc {

Index LpSums::read_variable() {
  if (!peek().is_name()) tokens_.expected("a variable");
  return builder_.add(tokens_.take().text);
}

double LpSums::read_signs() {
  double sign = 1;
  while (peek().is_sign()) sign *= tokens_.take().is("-") ? -1 : 1;
  return sign;
}

double LpSums::read_coefficient() {
  if (!(peek().value <= limits::file_magnitude)) {
    tokens_.reject(fmt::format("the number {} is past the limit of {}", quote(peek().text),
                               limits::file_magnitude));
  }
  return tokens_.take().value;
}

// A second factor without a star is any name that is neither a keyword nor the next row's label.
bool LpSums::at_factor() const {
  if (factors_.size() != 1 || !at_variable()) return false;
  LpTokens rest = tokens_;
  rest.take();
  return !rest.peek().is(":");
}

// This reads x, x * y or x ^ 2. Only in brackets is x y a product: elsewhere it more likely lacks a
// sign.
Monomial LpSums::read_product(double value, bool in_brackets) {
  factors_.clear();
  do {
    factors_.push_back(read_variable());
    if (tokens_.take("^")) {
      if (!peek().is_number() || peek().value != std::floor(peek().value) || peek().value < 1)
        tokens_.expected("the power 2");
      const auto power = static_cast<std::size_t>(std::min(peek().value, 3.0));
      factors_.resize(factors_.size() + power - 1, factors_.back());
      if (factors_.size() <= 2) tokens_.take();
    }
    if (factors_.size() > 2) tokens_.reject("a term of degree 3 or more is not supported");
  } while (tokens_.take("*") || (in_brackets && at_factor()));
  return {factors_.size() == 2 ? factors_[0] : Monomial::none, factors_.back(), value};
}

void LpSums::read_term(double sign, bool in_brackets, LpSum& sum) {
  const bool has_number = peek().is_number();
  const double value = has_number ? sign * read_coefficient() : sign;
  sum.ends_with_number = has_number && !tokens_.take("*") && !at_variable();
  if (sum.ends_with_number) {
    sum.constants.push_back(value);
  } else {
    sum.form.push_back(read_product(value, in_brackets));
  }
}

void LpSums::read_brackets(double sign, bool in_objective, LpSum& sum) {
  const Index line = peek().line;
  LpSum inside;
  for (bool first = true; !peek().is("]"); first = false) {
    if (!first && !peek().is_sign())
      tokens_.expected(fmt::format("a sign, or the ']' that closes the '[' on line {}", line));
    read_term(read_signs(), true, inside);
  }
  tokens_.take();
  if (tokens_.take("/")) {
    if (!peek().is_number() || peek().value != 2) tokens_.expected("2 after '] /'");
    sign /= tokens_.take().value;
  } else if (in_objective) {
    tokens_.expected("'/ 2' after the objective's ']'");
  }
  for (const auto& [i, j, value] : inside.form) sum.form.push_back({i, j, sign * value});
  for (const double constant : inside.constants) sum.constants.push_back(sign * constant);
  sum.ends_with_number = false;
}

LpSum LpSums::read_sum(bool in_objective) {
  LpSum sum;
  if (peek().is_relation() || at_section_end_()) return sum;
  do {
    const double sign = read_signs();
    tokens_.take("[") ? read_brackets(sign, in_objective, sum) : read_term(sign, false, sum);
  } while (peek().is_sign());
  return sum;
}

}  // namespace sgc
