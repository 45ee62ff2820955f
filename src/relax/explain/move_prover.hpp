// A move prover gives a move of propagation its fact.
#pragma once

#include <memory>
#include <optional>

#include "base/types.hpp"
#include "proof/bound_move.hpp"
#include "proof/judge.hpp"
#include "proof/proved_box.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"

namespace sgc {

class MoveProver {
 public:
  // A wary prover has every step judged, as those of a propagation that cannot be refused must be.
  // Any other has only those judged that might fail.
  MoveProver(const Statement& statement, bool wary) : statement_(statement), wary_(wary) {}

  // Both return null if they fail. The second takes a contradiction.
  FactPtr prove(const BoundMove& move, const ProvedBox& box);
  ArgumentPtr refute(const BoundMove& move, const ProvedBox& box);

  // A move through the objective rests on this fact.
  FactPtr cutoff;

 private:
  Judge& judge();
  bool holds(const Polynomial& goal, Argument& argument, const ProvedBox& box);
  const Form& form_of(const BoundMove& move) const;
  Argument through_row(const BoundMove& move, Index spared, const ProvedBox& box);
  FactPtr bound_term(const BoundMove& move, const ProvedBox& box);
  std::optional<Argument> through_square(const BoundMove& move, double root, const ProvedBox& box);
  std::optional<Argument> through_product(const BoundMove& move, const ProvedBox& box);
  std::optional<Argument> through_ellipsoid(const BoundMove& move, const Polynomial& bound,
                                            const ProvedBox& box);

  const Statement& statement_;
  bool wary_;
  Index visit_ = 0;
  Argument visited_;  // This argument cites the sides that the terms of the last visit rest on.
  std::unique_ptr<Judge> judge_;  // The judge is made when it is first needed.
};

}  // namespace sgc
