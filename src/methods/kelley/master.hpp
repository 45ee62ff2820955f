// This file defines the master problem of Kelley's method: a starting cone and cuts, solved by GLPK
// or by splitting.
#pragma once

#include <memory>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "model/problem.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/catalogue.hpp"
#include "relax/structure/constraint.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {

enum class MasterOutcome {
  solved,
  inexact,     // The point and the multipliers are those of an unfinished iteration.
  ray,         // The point is a ray, and there are no multipliers.
  infeasible,  // The solver says so, which is no proof.
  interrupted,
};

struct MasterSolution {
  MasterOutcome outcome = MasterOutcome::interrupted;
  double value = not_a_number;  // This is the dual value, for sign × objective.
  Vector point;                 // Folded slacks are zero in the point.
  Multipliers multipliers;
};

class Master {
 public:
  virtual ~Master() = default;

  // This takes a constraint into the working set ahead of any scan, unless it is held or not there.
  virtual void add(Constraint constraint) = 0;
  // This goes on from the last solve.
  virtual void solve(const Deadline& deadline, MasterSolution& solution) = 0;
  // This returns how many numbers the master keeps for its copies of the cuts.
  virtual Index stored_entries() const = 0;
};

std::unique_ptr<Master> glpk_master(Catalogue& catalogue);
// `gap` is the accuracy at which a master counts as solved.
std::unique_ptr<Master> splitting_master(Catalogue& catalogue, double gap);

// This returns whether the GLPK master may start from a block's diagonal and price in the rest.
// That takes an ℓ1 bound, which makes optima sparse, and that zeroing the rest keeps a point
// feasible.
inline bool can_be_priced(const Block& block, const BlockStructure& structure) {
  return block.l1_bound < infinity && structure.only_diagonal;
}

}  // namespace sgc
