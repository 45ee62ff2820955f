// Splitting a range tightens the relaxation of a nonconvex term only if the range is finite.
#pragma once

#include "model/program.hpp"

namespace sgc {

// Refuses by name a variable of such a term that the box does not bound.
void require_bounds(const Program& program, const Bounds& box);

}  // namespace sgc
