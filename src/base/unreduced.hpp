// An unreduced number is exact, like a Rational, but is never brought to its lowest terms. Long
// sums of doubles, and of fractions with one denominator, then take no greatest common divisor at
// all.
#pragma once

#include <utility>

#include "base/approximate.hpp"
#include "base/rational.hpp"
#include "base/types.hpp"

namespace sgc {

class Unreduced {
 public:
  Unreduced() = default;
  // This fails unless the double is finite.
  explicit Unreduced(double value);
  explicit Unreduced(const Rational& value) : top_(numerator(value)), bottom_(denominator(value)) {}

  int sign() const { return top_.sign(); }
  // The number is the first of these over the second, which is above 0.
  std::pair<Whole, Whole> fraction() const;

  Unreduced operator-() const;
  Unreduced& operator+=(const Unreduced& other);
  friend Unreduced operator*(const Unreduced& a, const Unreduced& b);

 private:
  // The number is top × 2^exponent / bottom.
  Whole top_;
  Whole bottom_ = 1;
  Index exponent_ = 0;
};

Approximate approximate(const Unreduced& number);
inline Rational reduced(const Unreduced& number) {
  const auto [top, bottom] = number.fraction();
  return Rational(top) / bottom;
}

}  // namespace sgc
