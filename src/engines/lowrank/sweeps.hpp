// This file defines the low-rank engine. It keeps X = V Vᵀ, and moves each row vᵢ in turn past the
// place where it would be best with the others held: successive over-relaxation, on spheres or in
// balls.
#pragma once

#include <variant>

#include "base/random.hpp"
#include "base/types.hpp"
#include "engines/lowrank/moves.hpp"
#include "engines/lowrank/schedule.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

class Sweeps {
 public:
  // The couplings are the form's, or some of them. `start` has a vector in each column, of any
  // rank.
  Sweeps(const DiagonalForm& form, const Couplings& couplings, const Matrix& start, Index rank,
         Index threads, Random& random);

  // This widens the vectors, with small random entries.
  void raise_rank(Index rank, Random& random);
  void run(Index sweeps);

  Index rank() const;
  Index count() const { return count_; }
  // This returns the root mean square of the rows of Z V in the last sweep, where Z is the dual
  // slack.
  double residual() const { return residual_; }
  // The vectors get lengths that are right in double precision.
  Matrix vectors() const;

 private:
  const DiagonalForm& form_;
  const Couplings& couplings_;
  Schedule schedule_;
  std::variant<Dense<float>, Matrix> vectors_;
  double typical_pull_;
  Index count_ = 0;
  double residual_ = infinity;
};

}  // namespace sgc
