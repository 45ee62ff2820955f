// A program's variables get typical values here, so that a simplex method's tolerances suit them.
#pragma once

#include "base/types.hpp"
#include "model/program.hpp"

namespace sgc::linear {

// Each size is a power of two, and that of an integer variable is 1.
Vector typical_sizes(const Program& program, const Bounds& box);

}  // namespace sgc::linear
