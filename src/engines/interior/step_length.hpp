// This file finds how far a definite matrix can move before it leaves the cone.
#pragma once

#include "linalg/matrix.hpp"

namespace sgc {

// This returns the largest α that keeps RᵀR + α Δ definite, or infinity if no useful step meets a
// limit. For a large matrix it may be a little too long.
double longest_step(const Matrix& r, const Matrix& change);

}  // namespace sgc
