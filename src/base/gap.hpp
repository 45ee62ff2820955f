// Every stopping rule and report uses this relative gap between two objective values.
#pragma once

#include <algorithm>
#include <cmath>

#include "base/types.hpp"

namespace sgc {

// The gap is measured against the values themselves, unless neither can be told from zero.
class GapRule {
 public:
  // The rule is for an objective whose terms have about this size, such as ‖C‖ ‖X‖.
  explicit GapRule(double size = 1)
      : zero_(std::max(tolerance * std::min(size, 1.0), precision * size)) {}

  bool at_zero(double a, double b) const {
    return a != b && std::abs(a) <= zero_ && std::abs(b) <= zero_;
  }
  // This returns what a difference between two values is measured against. At zero, the default gap
  // is always met.
  double unit(double a, double b) const {
    return at_zero(a, b) ? zeros_per_unit * zero_ : std::max({std::abs(a), std::abs(b), underflow});
  }
  double between(double a, double b) const { return a == b ? 0 : std::abs(a - b) / unit(a, b); }
  // This returns whether a value lies below a lower bound by more than this gap. A gap below 1e-6
  // is raised to that, since a solution's tolerance can explain so much.
  bool passes(double value, double bound, double gap) const {
    return value < bound && !(between(value, bound) <= std::max(gap, tolerance));
  }
  // This returns the least lower bound that is within this gap of a value.
  double bound_that_meets(double value, double gap) const {
    if (std::isinf(value)) return value;
    const double share = (1 - 1e-9) * gap;
    const double relative = value - share * std::abs(value);
    return std::abs(value) > zero_
               ? relative
               : std::min(relative, std::max(value - share * zeros_per_unit * zero_, -zero_));
  }

 private:
  // A solution may miss a row by the first number, and a sum keeps the second share of its terms.
  static constexpr double tolerance = 1e-6;
  static constexpr double precision = 1e-11;
  // Two values at zero differ by at most twice its width, which is then the default gap.
  static constexpr double zeros_per_unit = 2e4;

  double zero_;
};

}  // namespace sgc
