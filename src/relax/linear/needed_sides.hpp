// Presolve finds the sides of rows that a linear master can do without.
#pragma once

#include "model/program.hpp"

namespace sgc::linear {

// Returns each row's range without a side that the box implies. A quadratic equation also loses a
// side that one of its variables can always mend at no cost, as where it defines the objective.
Bounds needed_sides(const Program& program, const Bounds& box);

}  // namespace sgc::linear
