// A box prover follows splits and the moves of propagation, and gives each its fact.
#pragma once

#include "base/types.hpp"
#include "proof/bound_move.hpp"
#include "proof/steps.hpp"
#include "proof/subject.hpp"
#include "relax/explain/move_prover.hpp"

namespace sgc {

class BoxProver {
 public:
  // A wary prover has every step judged.
  BoxProver(const Statement& statement, Region& region, bool wary = false)
      : region_(region), moves_(statement, wary) {}

  // This returns the region of the whole program, with this variable mirrored unless it is −1.
  static Region start(const Statement& statement, Index mirrored);

  // This goes to one case of a split, which is the innermost of `depth`.
  void enter(Split split, bool second, Index depth);
  // This returns whether the move is proved.
  bool follow(const BoundMove& move);

 private:
  void learn(const FactPtr& fact);

  Region& region_;
  MoveProver moves_;
};

// This returns the narrowest axis about this middle that boxes a finite range.
FrameAxis boxed_axis(Index variable, Range range, double middle);

}  // namespace sgc
