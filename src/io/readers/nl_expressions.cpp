#include "io/readers/nl_expressions.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string_view>
#include <utility>

#include "base/limits.hpp"
#include "base/memory.hpp"
#include "io/readers/file_sums.hpp"

namespace sgc {
namespace {

enum NlCode : Index {
  nl_plus = 0,
  nl_minus = 1,
  nl_times = 2,
  nl_divide = 3,
  nl_power = 5,
  nl_negate = 16,
  nl_sum = 54,
  nl_constant_power = 76,
  nl_square = 77,
  nl_constant_base = 78,
};

struct NlOperator {
  Index code;
  std::string_view name;
  Index operands = 0;                    // An operator with 0 here is refused on sight.
  double (*function)(double) = nullptr;  // The function is applied only to a constant.
};

constexpr NlOperator nl_operators[] = {{nl_plus, "+", 2},
                                       {nl_minus, "-", 2},
                                       {nl_times, "*", 2},
                                       {nl_divide, "/", 2},
                                       {4, "mod"},
                                       {nl_power, "^", 2},
                                       {6, "less"},
                                       {11, "min"},
                                       {12, "max"},
                                       {13, "floor", 1, floor},
                                       {14, "ceil", 1, ceil},
                                       {15, "abs", 1, fabs},
                                       {nl_negate, "-", 1},
                                       {35, "if"},
                                       {37, "tanh", 1, tanh},
                                       {38, "tan", 1, tan},
                                       {39, "sqrt", 1, sqrt},
                                       {40, "sinh", 1, sinh},
                                       {41, "sin", 1, sin},
                                       {42, "log10", 1, log10},
                                       {43, "log", 1, log},
                                       {44, "exp", 1, exp},
                                       {45, "cosh", 1, cosh},
                                       {46, "cos", 1, cos},
                                       {47, "atanh", 1, atanh},
                                       {48, "atan2"},
                                       {49, "atan", 1, atan},
                                       {50, "asinh", 1, asinh},
                                       {51, "asin", 1, asin},
                                       {52, "acosh", 1, acosh},
                                       {53, "acos", 1, acos},
                                       {nl_sum, "sum", 1},
                                       {55, "div"},
                                       {56, "precision"},
                                       {57, "round"},
                                       {58, "trunc"},
                                       {59, "count"},
                                       {60, "numberof"},
                                       {64, "<<piecewise-linear>>"},
                                       {nl_constant_power, "^", 2},
                                       {nl_square, "^", 1},
                                       {nl_constant_base, "^", 2}};

// All expansions of one file may make this many terms, since a few lines can ask for any number.
constexpr Index most_expanded_terms = limits::entries / 5;

NlOperator nl_operator(Index code) {
  const auto* found = std::ranges::find(nl_operators, code, &NlOperator::code);
  return found == std::end(nl_operators) ? NlOperator{code, ""} : *found;
}

NlPolynomial not_quadratic(const NlOperator& used, std::string_view detail = "") {
  const std::string name =
      used.name.empty() ? fmt::format("o{}", used.code) : std::string(used.name);
  return {.fault = fmt::format("the operator {}{}", name, detail)};
}

// This sums the repeats, and returns the constant.
double collect(NlPolynomial& polynomial) {
  sum_repeats(polynomial.terms);
  polynomial.constants.assign(1, file_sum(polynomial.constants).nearest);
  return polynomial.constants[0];
}

}  // namespace

void NlExpressions::count_terms(double count) {
  terms_made_ += count;
  if (terms_made_ > most_expanded_terms)
    fields_.reject("the expressions expand to more than {} terms", most_expanded_terms);
  MemoryNeed{sizeof(Monomial) * count, "expanding an expression"}.check();
}

// The shorter polynomial is copied, so that a deeply nested sum takes linear time.
void NlExpressions::add(NlPolynomial part, NlPolynomial& sum) {
  if (part.terms.size() + part.constants.size() > sum.terms.size() + sum.constants.size())
    std::swap(part, sum);
  sum.terms.insert(sum.terms.end(), part.terms.begin(), part.terms.end());
  sum.constants.insert(sum.constants.end(), part.constants.begin(), part.constants.end());
  if (sum.fault.empty()) sum.fault = std::move(part.fault);
}

NlPolynomial NlExpressions::scaled(NlPolynomial polynomial, double factor, double divisor) {
  count_terms(real(std::ssize(polynomial.terms) + std::ssize(polynomial.constants)));
  const auto scale = [&](double& value) {
    value = value * factor / divisor;
    if (!(std::abs(value) <= limits::file_magnitude))
      fields_.reject("a coefficient comes to {}, past the limit of {}", value,
                     limits::file_magnitude);
  };
  for (Monomial& term : polynomial.terms) scale(term.value);
  std::ranges::for_each(polynomial.constants, scale);
  return polynomial;
}

NlPolynomial NlExpressions::product(NlPolynomial left, NlPolynomial right) {
  if (right.terms.empty()) std::swap(left, right);
  const double first = collect(left);
  if (left.terms.empty()) return scaled(std::move(right), first);
  const double second = collect(right);
  if (right.terms.empty()) return scaled(std::move(left), second);
  if (!is_linear(left.terms) || !is_linear(right.terms))
    return not_quadratic(nl_operator(nl_times), " for a degree above 2");
  count_terms(real(std::ssize(left.terms)) * real(std::ssize(right.terms)));
  NlPolynomial sum{.constants = {first * second}};
  for (const Monomial& a : left.terms) {
    for (const Monomial& b : right.terms) sum.terms.push_back({a.j, b.j, a.value * b.value});
  }
  if (second != 0) add(scaled({std::move(left.terms)}, second), sum);
  if (first != 0) add(scaled({std::move(right.terms)}, first), sum);
  return scaled(std::move(sum), 1);
}

NlPolynomial NlExpressions::power(NlPolynomial base, NlPolynomial exponent) {
  const double degree = collect(exponent);
  if (!exponent.terms.empty())
    return not_quadratic(nl_operator(nl_power), " with a variable exponent");
  const double constant = collect(base);
  if (base.terms.empty() || degree == 0)
    return scaled({.constants = {std::pow(constant, degree)}}, 1);
  if (degree == 1) return base;
  if (degree != 2)
    return not_quadratic(nl_operator(nl_power), fmt::format(" with the exponent {}", degree));
  if (!is_linear(base.terms)) return not_quadratic(nl_operator(nl_power), " for a degree above 2");
  return product(base, base);
}

NlPolynomial NlExpressions::apply(Index code, std::vector<NlPolynomial> operands) {
  for (NlPolynomial& operand : operands) {
    if (!operand.fault.empty()) return std::move(operand);
  }
  NlPolynomial& first = operands.front();
  NlPolynomial& last = operands.back();
  switch (code) {
    case nl_minus: last = scaled(std::move(last), -1); [[fallthrough]];
    case nl_plus: add(std::move(last), first); [[fallthrough]];
    case nl_sum: return std::move(first);
    case nl_negate: return scaled(std::move(first), -1);
    case nl_times: return product(std::move(first), std::move(last));
    case nl_square: return power(std::move(first), {.constants = {2}});
    case nl_power:
    case nl_constant_power:
    case nl_constant_base: return power(std::move(first), std::move(last));
    default: break;
  }
  const double constant = collect(last);
  if (!last.terms.empty())
    return not_quadratic(nl_operator(code), code == nl_divide ? " with a variable divisor" : "");
  if (code == nl_divide) return scaled(std::move(first), 1, constant);
  return scaled({.constants = {nl_operator(code).function(constant)}}, 1);
}

void NlExpressions::add_term(Index variable, double coefficient, NlPolynomial& sum) {
  if (variable >= 0 && variable < variables_)
    return add(scaled({{{Monomial::none, variable, 1}}}, coefficient), sum);
  const auto found = defined_.find(variable);
  if (found == defined_.end()) fields_.reject("the variable v{} has not been defined", variable);
  add(scaled(found->second, coefficient), sum);
}

void NlExpressions::define(Index variable, NlPolynomial polynomial) {
  collect(polynomial);
  if (variable < variables_ || !defined_.try_emplace(variable, std::move(polynomial)).second)
    fields_.reject("the variable v{} is defined twice", variable);
}

// The operators wait on a stack, since a file may nest them to any depth.
NlPolynomial NlExpressions::read() {
  for (;;) {
    NlPolynomial value;
    const char kind = fields_.letter();
    if (kind == 'o') {
      const NlOperator used = nl_operator(fields_.integer());
      pending_.push_back({used.code, used.operands});
      if (used.operands == 0) return not_quadratic(used);
      fields_.end_record();
      if (used.code != nl_sum) continue;
      pending_.back().missing = fields_.index(fields_.bytes_left(), "the length of a sum");
      if (pending_.back().missing > 0) {
        fields_.end_record();
        continue;
      }
      pending_.pop_back();
    } else if (kind == 'v') {
      add_term(fields_.integer(), 1, value);
    } else if (kind == 'n' || kind == 's' || kind == 'l') {
      value = scaled({.constants = {kind == 'n' ? fields_.number()
                                                : real(fields_.integer(kind == 's' ? 2 : 4))}},
                     1);
    } else {
      fields_.reject("expected an operator, a variable or a number");
    }
    for (; !pending_.empty(); pending_.pop_back()) {
      auto& [code, missing, operands] = pending_.back();
      if (code == nl_sum && !operands.empty()) {
        add(std::move(value), operands[0]);
      } else {
        operands.push_back(std::move(value));
      }
      value = {};
      if (--missing > 0) break;
      value = apply(code, std::move(operands));
    }
    fields_.end_record();
    if (pending_.empty()) return value;
  }
}

}  // namespace sgc
