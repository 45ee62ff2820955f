// How far a definite matrix can move before it leaves the cone.
#pragma once

#include "linalg/matrix.hpp"

namespace sgc {

// The step is for RᵀR + α Δ. Infinite if there is no limit. For a large matrix it may be a little
// too long.
double longest_step(const Matrix& r, const Matrix& change);

}  // namespace sgc
