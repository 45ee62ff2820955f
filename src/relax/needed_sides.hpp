// Presolve finds the sides of rows that a relaxation can do without.
#pragma once

#include "model/program.hpp"

#include <span>
#include <vector>

namespace sgc {

// A quadratic row with two sides needs only one if a variable can always mend the other at no cost,
// as where it defines the objective.
struct SpareSide {
  Index row;
  Monomial mender;
  Range needed;
};

std::vector<SpareSide> spare_sides(const Program& program);

// This moves each mender so that its row holds at a point which meets the needed side.
void mend_spare_sides(const Program& program, std::span<const SpareSide> sides, MutableView x);

// This returns each row's range without its spare side, and without a side that the box implies.
Bounds needed_sides(const Program& program, const Bounds& box);

}  // namespace sgc
