// This bounds the sum of the largest of many numbers, without sorting them.
#pragma once

#include "base/types.hpp"

namespace sgc {

// The values must not be negative. But for the rounding of one sum of them all, the result is never
// too low. It is too high by at most about the share `tolerance`.
double sum_of_largest(View values, Index count, double tolerance);

}  // namespace sgc
