// These sparse convex models are built around a known primal and dual pair. All data are exact.
#pragma once

#include "support.hpp"

struct PlantedConvex {
  sgcut::Program program;
  double optimum;
  Vector point;
  sgcut::Duals duals;
};

// Its objective is often singular, many variables have no bounds, and the rows are scaled badly. If
// it is `regular`, the solution and the duals are the only ones.
PlantedConvex planted_convex(Index size, Index seed, bool regular = false);

// This returns a program with linear rows as a problem whose scalars are its variables.
sgcut::Problem with_products(const sgcut::Program& program);

struct PlantedCones {
  sgcut::Problem problem;
  double optimum;
};

// Its cones have both shapes. Their entries are functions of free scalars if `inequality`, and
// otherwise stand in a few equations.
PlantedCones planted_cones(Index count, Index seed, bool inequality);
