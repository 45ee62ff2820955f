// This file defines what the splitting iteration minimises, in the scaled columns.
#pragma once

#include "base/types.hpp"
#include "relax/structure/catalogue.hpp"

namespace sgc {

// The iteration minimises weight × the objective − margin × (the size of whatever has no bound).
// The margin makes the dual slack positive definite there, which a proof needs.
struct ScaledObjective {
  ScaledObjective(const Catalogue& catalogue, double objective_weight, double margin);

  double value(double scaled) const { return constant + unit * scaled; }

  double weight;
  Vector costs;  // The costs have norm 1, but for the margin.
  double unit;
  double constant;
};

}  // namespace sgc
