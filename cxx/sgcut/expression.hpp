// This file defines sums and relations that read as they do on paper: 3 * x * y + x <= 4 for a
// Program, and 2 * entry(0, 1, 2) == scalar(0) for a Problem. A coefficient is taken as it is
// written, and repeats are summed.
#pragma once

#include <cmath>
#include <cstddef>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

#include "sgcut/common.hpp"

namespace sgcut {

// This is entry (i, j) of a block of a Problem, or one of its scalars.
struct Variable {
  Index block;
  Index i;
  Index j;

  bool operator==(const Variable&) const = default;
};

constexpr Variable entry(Index block, Index i, Index j) { return {block, i, j}; }
constexpr Variable scalar(Index k) { return {SGC_SCALAR, k, 0}; }

// This is a variable of a Program.
struct Unknown {
  Index index;
};

// This is the product of two variables of a Program, or one alone if `i` is SGC_LINEAR.
struct Product {
  Product(Index first, Index second) : i(first), j(second) {}
  Product(Unknown alone) : i(SGC_LINEAR), j(alone.index) {}

  Index i;
  Index j;
};

template <class Key>
struct Sum {
  Sum(double number = 0) : constant(number) {}
  template <std::convertible_to<Key> Other>
  Sum(Other key) : terms{{key, 1}} {}
  template <std::convertible_to<Key> Other>
  Sum(const Sum<Other>& other)
      : terms(other.terms.begin(), other.terms.end()), constant(other.constant) {}

  Sum& operator+=(const Sum& other) { return add(1, other); }
  Sum& operator-=(const Sum& other) { return add(-1, other); }
  Sum& operator*=(double factor) {
    for (auto& term : terms) term.second *= factor;
    constant *= factor;
    return *this;
  }

  std::vector<std::pair<Key, double>> terms;
  double constant = 0;

 private:
  // The loop goes by index, since `other` may be this sum.
  Sum& add(double sign, const Sum& other) {
    for (std::size_t k = 0, count = other.terms.size(); k < count; ++k) {
      terms.push_back({other.terms[k].first, sign * other.terms[k].second});
    }
    constant += sign * other.constant;
    return *this;
  }
};

// These sums are of a Program's variables, of their products, and of a Problem's entries and
// scalars.
using Linear = Sum<Unknown>;
using Quadratic = Sum<Product>;
using ProblemSum = Sum<Variable>;

template <class Key>
struct Relation {
  Relation(Sum<Key> terms, Range sides) : sum(std::move(terms)), range(sides) {}
  template <std::convertible_to<Key> Other>
  Relation(const Relation<Other>& other) : sum(other.sum), range(other.range) {}

  Range range_of_terms() const { return {range.lower - sum.constant, range.upper - sum.constant}; }

  Sum<Key> sum;
  Range range;
  // A relation that was written with a number on its left may get one on its right.
  bool chains = false;
};

namespace detail {

template <class T>
concept Number = std::is_arithmetic_v<T>;

template <class T, class Kind>
inline constexpr bool fits = std::is_convertible_v<T, Kind>;

// This is the kind of term that both operands can be written in.
template <class A, class B>
using KeyOf = std::conditional_t<
    fits<A, Linear> && fits<B, Linear>, Unknown,
    std::conditional_t<fits<A, Quadratic> && fits<B, Quadratic>, Product, Variable>>;

template <class T>
inline constexpr bool is_sum = std::is_same_v<T, Unknown> || std::is_same_v<T, Variable>;
template <class Key>
inline constexpr bool is_sum<Sum<Key>> = true;

template <class T>
concept Summand = is_sum<T>;

template <class A, class B>
concept Operands = (Summand<A> ||
                    Summand<B>)&&fits<A, Sum<KeyOf<A, B>>>&& fits<B, Sum<KeyOf<A, B>>>;

// a − b lies in `range`, whose sides are 0 or infinite.
template <class A, class B>
Relation<KeyOf<A, B>> relate(A a, B b, Range range) {
  if constexpr (Number<A>) {
    auto relation = relate(std::move(b), a, {0 - range.upper, 0 - range.lower});
    relation.chains = true;
    return relation;
  } else if constexpr (Number<B>) {
    const auto side = [&](double zero) { return zero == 0 ? static_cast<double>(b) : zero; };
    return {std::move(a), {side(range.lower), side(range.upper)}};
  } else {
    return {std::move(a) - b, range};
  }
}

inline void close(bool chains, double& side, double value) {
  if (!chains)
    throw Error(SGC_ERROR_ARGUMENT, "a range has a number at each end, as 1 <= x + y <= 2 does");
  if (std::abs(side) <= std::numeric_limits<double>::max()) {
    throw Error(SGC_ERROR_ARGUMENT, "the two relations of a range must point the same way");
  }
  side = value;
}

}  // namespace detail

template <class A, class B>
requires detail::Operands<A, B>
auto operator+(A a, const B& b) {
  Sum<detail::KeyOf<A, B>> sum(std::move(a));
  sum += b;
  return sum;
}
template <class A, class B>
requires detail::Operands<A, B>
auto operator-(A a, const B& b) {
  Sum<detail::KeyOf<A, B>> sum(std::move(a));
  sum -= b;
  return sum;
}
template <detail::Summand A>
auto operator*(A a, double factor) {
  Sum<detail::KeyOf<A, A>> sum(std::move(a));
  sum *= factor;
  return sum;
}
template <detail::Summand A>
auto operator*(double factor, A a) {
  return std::move(a) * factor;
}
template <detail::Summand A>
auto operator/(A a, double divisor) {
  Sum<detail::KeyOf<A, A>> sum(std::move(a));
  for (auto& term : sum.terms) term.second /= divisor;
  sum.constant /= divisor;
  return sum;
}
template <detail::Summand A>
auto operator-(A a) {
  return std::move(a) * -1.0;
}

// A product of a higher degree does not compile.
template <detail::Summand A, detail::Summand B>
requires(detail::fits<A, Linear>&& detail::fits<B, Linear>) Quadratic operator*(const A& first,
                                                                                const B& second) {
  const Linear& a = first;
  const Linear& b = second;
  Quadratic product(a.constant * b.constant);
  for (const auto& [x, left] : a.terms) {
    for (const auto& [y, right] : b.terms)
      product.terms.push_back({{x.index, y.index}, left * right});
    if (b.constant != 0) product.terms.push_back({x, left * b.constant});
  }
  for (const auto& [y, right] : b.terms) {
    if (a.constant != 0) product.terms.push_back({y, a.constant * right});
  }
  return product;
}

template <class A, class B>
requires detail::Operands<A, B>
auto operator<=(A a, B b) { return detail::relate(std::move(a), std::move(b), {.upper = 0}); }
template <class A, class B>
requires detail::Operands<A, B>
auto operator>=(A a, B b) { return detail::relate(std::move(a), std::move(b), {.lower = 0}); }
// Two Variables compare as values; write a - b == 0 for the row.
template <class A, class B>
requires(detail::Operands<A, B> &&
         !(std::is_same_v<A, Variable> && std::is_same_v<B, Variable>)) auto
operator==(A a, B b) {
  return detail::relate(std::move(a), std::move(b), {0, 0});
}

// This is the second side of 1 <= x + y <= 2.
template <class Key>
Relation<Key> operator<=(Relation<Key> relation, double upper) {
  detail::close(relation.chains, relation.range.upper, upper);
  return relation;
}
template <class Key>
Relation<Key> operator>=(Relation<Key> relation, double lower) {
  detail::close(relation.chains, relation.range.lower, lower);
  return relation;
}

}  // namespace sgcut
