// This file defines the index type, and the constants of floating point that error bounds are
// written in.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace sgc {

using Index = std::int64_t;
using Vector = std::vector<double>;
using View = std::span<const double>;
using MutableView = std::span<double>;

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

// This bounds the relative error of one operation in any rounding mode.
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
// This bounds the absolute error of an operation that underflows, even if it is flushed to zero.
inline constexpr double underflow = std::numeric_limits<double>::min();

// Counts enter error bounds and cost models as reals.
constexpr double real(Index count) { return static_cast<double>(count); }

}  // namespace sgc
