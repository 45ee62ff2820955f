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

}  // namespace sgc
