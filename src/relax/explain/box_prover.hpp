// A box prover follows splits and the moves of propagation, and gives each its fact.
#pragma once

#include <optional>

#include "base/types.hpp"
#include "proof/bound_move.hpp"
#include "proof/judge.hpp"
#include "proof/proved_box.hpp"
#include "proof/steps.hpp"
#include "proof/subject.hpp"

namespace sgc {

class BoxProver {
 public:
  // With a judge, every step is checked, as those of a propagation that cannot be refused must be.
  // Without one, only those that might fail are.
  BoxProver(const Statement& statement, Region& region, Judge* judge = nullptr)
      : statement_(statement), region_(region), judge_(judge) {}

  // Returns the region of the whole program, with this variable mirrored unless it is −1.
  static Region start(const Statement& statement, Index mirrored);

  // Goes to one case of a split, which is the innermost of `depth`.
  void enter(Split split, bool second, Index depth);
  // Returns whether the move is proved.
  bool follow(const BoundMove& move);

 private:
  Argument through_row(const BoundMove& move, Index spared) const;
  std::optional<Argument> through_square(const BoundMove& move, double root) const;
  std::optional<Argument> through_ellipsoid(const BoundMove& move, const Polynomial& bound,
                                            const ProvedBox& box) const;
  bool refute(const BoundMove& move);
  bool is_sound(const Polynomial& goal, Argument& argument) const;
  void learn(const FactPtr& fact);

  const Statement& statement_;
  Region& region_;
  Judge* judge_;
};

}  // namespace sgc
