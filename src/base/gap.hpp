// The relative gap between two objective values, which every stopping rule and report uses.
#pragma once

#include <algorithm>
#include <cmath>

#include "base/types.hpp"

namespace sgc {

// Values that cancel to less than this share of ‖C‖ ‖X‖ are measured against that share.
inline constexpr double least_value_share = 1e-3;

// What a difference between the two is measured against. `size` is ‖C‖ ‖X‖.
inline double gap_unit(double a, double b, double size) {
  return std::max({std::abs(a), std::abs(b), least_value_share * size, underflow});
}

inline double relative_gap(double a, double b, double size) {
  return a == b ? 0 : std::abs(a - b) / gap_unit(a, b, size);
}

// The gap is measured against the values themselves, unless neither can be told from zero.
struct GapRule {
  double gap = 0;
  double small = 0;  // what a gap at zero is measured against

  // For an objective whose terms have about this size.
  static GapRule for_size(double gap, double size) { return {gap, 0.01 * std::min(size, 1.0)}; }

  bool is_zero(double value) const { return std::abs(value) <= gap * small; }
  bool at_zero(double a, double b) const { return a != b && is_zero(a) && is_zero(b); }
  double between(double a, double b) const {
    return a == b
               ? 0
               : std::abs(a - b) / (at_zero(a, b) ? 2 * small : std::max(std::abs(a), std::abs(b)));
  }
  // The least lower bound that is within the gap of a value.
  double bound_that_meets(double value) const {
    if (is_zero(value)) return -gap * small;
    return std::isfinite(value) ? value - (1 - 1e-9) * gap * std::abs(value) : value;
  }
};

}  // namespace sgc
