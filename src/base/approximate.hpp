// This file defines a computed number with a bound on its distance from the exact one, which stays
// zero for as long as the arithmetic is exact. It needs rounding to nearest, and so must stay on
// the library's threads.
#pragma once

#include <cmath>

#include "base/rounded.hpp"
#include "base/types.hpp"

namespace sgc {

// This returns what rounding takes from a + b, exactly (Knuth's two-sum).
inline double lost_in_sum(double a, double b) {
  const double sum = a + b;
  const double taken = sum - a;
  return (a - (sum - taken)) + (b - taken);
}

struct Approximate {
  double value = 0;
  double error = 0;

  double least() const {
    if (!std::isfinite(value + error)) return -infinity;
    return error == 0 ? value : std::nextafter(value - error, -infinity);
  }
  double most() const { return -Approximate{-value, error}.least(); }
  Approximate operator-() const { return {-value, error}; }

  Approximate& operator+=(Approximate other) {
    const double lost = lost_in_sum(value, other.value);
    return *this = {value + other.value, widened(error + other.error + std::abs(lost))};
  }
  friend Approximate operator+(Approximate a, Approximate b) { return a += b; }
  friend Approximate operator-(Approximate a, Approximate b) { return a += -b; }

  // An exact zero times anything, even infinity, is zero.
  friend Approximate operator*(Approximate a, Approximate b) {
    if ((a.value == 0 && a.error == 0) || (b.value == 0 && b.error == 0)) return {};
    const double product = a.value * b.value;
    const double lost = std::abs(std::fma(a.value, b.value, -product));
    if (a.error == 0 && b.error == 0 && std::abs(product) > least_exact) return {product, lost};
    return {product, widened(lost + std::abs(a.value) * b.error +
                             a.error * (std::abs(b.value) + b.error) + underflow)};
  }

  // Above this, the rounding error of a product is itself a double.
  static constexpr double least_exact = 1e-290;
  // This covers the rounding of a few operations on errors.
  static double widened(double error) { return error * (1 + 8 * epsilon); }
};

// Exact numbers have a function of this name too, so that one template serves both kinds.
inline Approximate approximate(Approximate number) { return number; }

// These two return the exact quotient or root if it is a double, and else a number above it.
inline double quotient_above(double a, double b) {
  const double quotient = a / b;
  const bool exact =
      a == 0 || (std::abs(a) > Approximate::least_exact && std::fma(quotient, b, -a) == 0);
  return exact ? quotient : std::nextafter(quotient, infinity);
}
inline double root_above(double a) {
  const double root = std::sqrt(a);
  const bool exact = a == 0 || (a > Approximate::least_exact && std::fma(root, root, -a) == 0);
  return exact ? root : std::nextafter(root, infinity);
}

}  // namespace sgc
