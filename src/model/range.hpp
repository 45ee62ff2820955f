// This file defines ranges and linear forms.
#pragma once

#include <algorithm>
#include <span>

#include "base/approximate.hpp"
#include "base/types.hpp"

namespace sgc {

enum class Sense { minimise, maximise };

struct Range {
  double lower = -infinity;
  double upper = infinity;

  bool operator==(const Range&) const = default;
  bool fixed() const { return lower == upper; }
  bool finite() const { return lower > -infinity && upper < infinity; }
  bool free() const { return lower == -infinity && upper == infinity; }
  bool narrower_than(double width) const { return upper - lower <= width; }
  // This returns the largest absolute value in the range.
  double magnitude() const { return std::max(-lower, upper); }
  double clamp(double value) const { return std::max(lower, std::min(value, upper)); }
  double excess(double value) const { return std::max({lower - value, value - upper, 0.0}); }
  // This returns the side that a multiplier of this sign prices, in a minimisation.
  double side(double multiplier) const { return multiplier > 0 ? lower : upper; }
  // This returns the least that multiplier × value can be.
  double least_product(double multiplier) const {
    return multiplier == 0 ? 0 : multiplier * side(multiplier);
  }
};

// A row whose range is narrower than this share of its coefficients is treated as an equality.
inline constexpr double rounding_width = 1e-11;

struct Term {
  Index column;
  double value;
};

using Terms = std::span<const Term>;

inline double activity(Terms terms, View point) {
  double sum = 0;
  for (const auto [column, value] : terms) sum += value * point[column];
  return sum;
}

// This returns the Euclidean norm of the coefficients.
double length(Terms terms);

// This returns the range of a sum, given the range of that sum plus a constant.
Range without_constant(Range range, Approximate constant);

// This checks a caller's range, in which a side that is too large counts as none.
Range checked(Range range);
void check_coefficient(double value);

}  // namespace sgc
