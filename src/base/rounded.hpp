// This file defines arithmetic that errs to a known side, in any rounding mode.
#pragma once

#include <cmath>

#include "base/types.hpp"

namespace sgc {

// These return a number above, or below, the exact result, if x comes from up to four
// multiplications, divisions, square roots or additions of one sign. Zero must be known to be
// exact, or be handled by the caller.
inline double above(double x) { return x + (5 * epsilon * std::abs(x) + 4 * underflow); }
inline double below(double x) { return x - (5 * epsilon * std::abs(x) + 4 * underflow); }

// This is a sum of rounded products with a running bound on its error. The bound is zero until a
// term comes.
class RoundedSum {
 public:
  RoundedSum() = default;
  explicit RoundedSum(double exact) : value_(exact) {}

  // This adds a number that one operation has rounded.
  void add(double term) {
    value_ += term;
    weight_ += std::abs(term) + std::abs(value_) + 2 * underflow / epsilon;
  }

  double value() const { return value_; }
  // The factor covers the rounding of the weight itself, and of one more addition to the value.
  double error() const { return 2.5 * epsilon * weight_; }
  double least() const { return std::isfinite(weight_) ? value_ - error() : -infinity; }
  double most() const { return std::isfinite(weight_) ? value_ + error() : infinity; }

 private:
  double value_ = 0;
  double weight_ = 0;
};

// This rounds to 24 bits and keeps the exponent's range. The product of two such numbers is exact.
inline double to_single_precision(double value) {
  const double split = value * (0x1p29 + 1);
  return split - (split - value);
}

}  // namespace sgc
