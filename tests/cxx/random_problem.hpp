// Random problems that use every part of the model, built around a known primal and dual pair.
#pragma once

#include "support.hpp"

struct Planted {
  sgcut::Problem problem;
  std::vector<sgcut::Term> point;  // every variable, with its value
};

// The point is optimal, often degenerate and of low rank, and all data are exact: small integers
// times powers of two that scale the rows, the objective and the indices badly.
Planted planted_optimum(Index seed);

// The point is strictly feasible, and so is the dual.
Planted planted_interior(Index seed);
