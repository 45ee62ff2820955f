#include "base/rational.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/types.hpp"

namespace sgc {

double double_below(const Rational& number) {
  constexpr double largest = std::numeric_limits<double>::max();
  if (number == 0) return 0;
  const Whole top = abs(numerator(number));
  const Whole bottom = denominator(number);
  // The size of the number is within a factor of two of 2^exponent.
  const Index exponent = static_cast<Index>(msb(top)) - static_cast<Index>(msb(bottom));
  if (exponent > 1025) return number > 0 ? largest : -infinity;
  const Index shift = 62 - std::max<Index>(exponent, -1100);
  const Whole scaled = shift >= 0 ? (top << shift) / bottom : top / (bottom << -shift);
  const double size =
      std::min(std::ldexp(scaled.convert_to<double>(), static_cast<int>(-shift)), largest);
  // That is within a few doubles of the answer, which exact comparisons then find.
  double below = number > 0 ? size : -size;
  while (below > -infinity && Rational(below) > number) below = std::nextafter(below, -infinity);
  while (below < largest && Rational(std::nextafter(below, infinity)) <= number)
    below = std::nextafter(below, infinity);
  return below;
}

Approximate approximate(const Rational& number) {
  const double below = double_below(number);
  if (below > -infinity && Rational(below) == number) return {below};
  return {below, std::nextafter(below, infinity) - below};
}

Whole floor_of(const Rational& number) {
  const Whole quotient = numerator(number) / denominator(number);
  return quotient > number ? quotient - 1 : quotient;
}

}  // namespace sgc
