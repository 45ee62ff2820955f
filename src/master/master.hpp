// The master problem of Kelley's method: the relaxation, solved by GLPK or by splitting.
#pragma once

#include <memory>

#include "master/relaxation.hpp"

namespace sgc {

enum class MasterOutcome {
  solved,
  inexact,     // the point and the multipliers are those of an unfinished iteration
  ray,         // the point is a ray, and there are no multipliers
  infeasible,  // by the solver's word, which is no proof
  interrupted,
};

struct MasterSolution {
  MasterOutcome outcome = MasterOutcome::interrupted;
  double value = not_a_number;  // the dual value, for sign × objective
  Vector point;                 // with folded slacks at zero
  Multipliers multipliers;
};

class Master {
 public:
  virtual ~Master() = default;

  // Takes a constraint that is not held into the working set, ahead of any scan.
  virtual void add(Constraint constraint) = 0;
  // Goes on from the last solve.
  virtual void solve(const Deadline& deadline, MasterSolution& solution) = 0;
  // How many numbers it keeps for its copies of the cuts.
  virtual Index stored_entries() const = 0;
};

std::unique_ptr<Master> glpk_master(Relaxation& relaxation);
// `gap` is the accuracy at which a master counts as solved.
std::unique_ptr<Master> splitting_master(Relaxation& relaxation, double gap);

// For each block, whether the GLPK master may start from its diagonal and price in the rest. That
// takes an ℓ1 bound, which makes optima sparse, and that zeroing the rest keeps a point feasible.
std::vector<char> priced_blocks(const Problem& problem);

}  // namespace sgc
