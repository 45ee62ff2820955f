// This file defines the ways in which the low-rank method turns its multipliers into a bound, from
// cheap to tight.
#pragma once

#include <span>

#include "base/deadline.hpp"
#include "base/memory.hpp"
#include "base/random.hpp"
#include "base/types.hpp"
#include "engines/lowrank/moves.hpp"
#include "engines/lowrank/pieces.hpp"
#include "engines/lowrank/sweeps.hpp"
#include "linalg/sparse_vector.hpp"
#include "methods/run.hpp"
#include "relax/structure/diagonal_form.hpp"

namespace sgc {

class DiagonalProof {
 public:
  DiagonalProof(Run& run, const DiagonalForm& form)
      : run_(run), form_(form), cost_(proof_cost(form.couplings)) {}

  // These are the costs of one factorisation of the whole slack.
  double seconds() const { return cost_.seconds; }
  bool fits() const { return MemoryNeed{cost_.bytes}.fits(); }

  // This proves the bound with a slack that is diagonally dominant, which needs no factor.
  void by_dominance(const Deadline& deadline);
  // This returns whether the slack is proved definite once the shift is added to its diagonal.
  bool with_shift(const Values& values, double shift, const Deadline& deadline);
  // This proves a bound with the first of growing shifts that passes.
  void loosely(const Values& values, double residual, const Deadline& deadline);
  // This serves a slack whose factor is too large. It cuts the couplings into pieces whose factors
  // are not, solves those from the vectors so far, and leaves a note.
  void by_pieces(const Sweeps& whole, Random& random, const Deadline& deadline);

 private:
  void cut_between(std::span<const Index> pieces, const Couplings& kept);

  Run& run_;
  const DiagonalForm& form_;
  ProofCost cost_;
  SparseVector cut_;     // These are the multipliers of the entries between pieces.
  double cut_cost_ = 0;  // Cutting costs the bound this much, in the form's unit.
};

}  // namespace sgc
