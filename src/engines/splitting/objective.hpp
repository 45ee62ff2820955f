// What the splitting iteration minimises, in the scaled columns.
#pragma once

#include "base/types.hpp"
#include "relax/structure/catalogue.hpp"

namespace sgc {

// weight × the objective − margin × (the size of whatever has no bound). The margin makes the dual
// slack positive definite there, which a proof needs.
struct ScaledObjective {
  ScaledObjective(const Catalogue& catalogue, double objective_weight, double margin);

  double value(double scaled) const { return constant + unit * scaled; }

  double weight;
  Vector costs;  // of unit norm, but for the margin
  double unit;
  double constant;
};

}  // namespace sgc
