// This file defines the inner loops of the low-rank engine. Column i of `v` is the vector vᵢ. The
// pull on it is gᵢ = Σ couplingᵢⱼ vⱼ, and the objective depends on it as 2 gᵢ·vᵢ + curvatureᵢ
// ‖vᵢ‖².
#pragma once

#include "base/types.hpp"
#include "engines/lowrank/schedule.hpp"
#include "relax/structure/diagonal_form.hpp"

namespace sgc {

// Ranks are multiples of this, which is what a loop takes at a time.
inline constexpr Index lanes = 8;
// So many moves are planned side by side, which hides the time of their roots and quotients.
inline constexpr Index move_group = 8;

// This moves each vector of a batch past its best place, by the overshoot. It returns the sum of
// their squared residuals. `scratch` has room for the pulls on a group.
double relax(const DiagonalForm& form, const Couplings& couplings, double overshoot,
             const Batch& batch, Dense<float>& v, float* scratch);
double relax(const DiagonalForm& form, const Couplings& couplings, double overshoot,
             const Batch& batch, Matrix& v, double* scratch);

// The values are in the form's unit, and without its constant.
struct Values {
  double primal = 0;
  double dual = 0;  // This is a bound if the slack of `y` is semidefinite.
  Vector y;
};
Values measure(const DiagonalForm& form, const Couplings& couplings, const Matrix& v);

}  // namespace sgc
