// This file defines random problems that use every part of the model, built around a known primal
// and dual pair.
#pragma once

#include <vector>

#include "support.hpp"

struct Planted {
  sgcut::Problem problem;
  std::vector<sgcut::Term> point;  // every variable, with its value
};

// The point is optimal, often degenerate and of low rank, and all data are exact: small integers
// times powers of two that scale the rows, the objective and the indices badly.
Planted planted_optimum(Index seed);

// This does the same with free scalars in an equality for each entry, as a matrix inequality has.
// Some are split in two, and some equalities are two inequalities.
Planted planted_inequality(Index seed);

// The point is strictly feasible, and so is the dual.
Planted planted_interior(Index seed);

enum class Shape {
  box,
  trace_bound,  // a box, with an active one
  slacks,       // a box whose rows are equalities with slacks
  products,     // a box with linear equalities times every variable
  square,       // a box with a linear equality squared
  simplex,
  fixed_diagonal,
  sparse_form,
  many_boxes,
  idle_block,
};
inline constexpr Index shape_count = 10;

// The point is optimal with the value ±20 for each planted block, and all data are exact.
Planted planted_structure(Shape shape, Index seed);

// The problem is sparse, with each diagonal entry fixed or capped in one of the ways that presolve
// knows. All data are exact, and so is the optimum.
struct PlantedValue {
  sgcut::Problem problem;
  double optimum;
};
PlantedValue planted_diagonal(Index order, Index seed);
