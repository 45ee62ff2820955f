// This is a local search by convex quadratic programs, which the interior-point method solves. Its
// cost follows the program's sparsity, so it suits those that are too large for SLSQP.
#pragma once

#include <optional>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "heuristics/landscape.hpp"
#include "model/program.hpp"

namespace sgc {

struct LocalOptimum {
  // A positive multiplier prices its row's lower side, in the minimisation of sign × objective.
  Vector multipliers;
  bool converged;  // This is false if the steps ran out or broke down first.
};

// This moves the landscape's point within the box, and takes no care of whole numbers. It returns
// nothing, and leaves the point, if a step of the interior-point method would take more than
// `most_step_work`.
std::optional<LocalOptimum> sequential_qp(Landscape& landscape, const Bounds& box,
                                          double most_step_work, const Deadline& deadline);

// These are the rates at which the optimum moves with each row's active side and each variable's
// active bound, in the program's own sense.
struct Duals {
  Vector rows, bounds;
};

// This returns the duals of the local optimum that a search from x reaches, with the integer
// variables fixed. It fails if there is none.
Duals find_duals(const Program& program, View x);

}  // namespace sgc
