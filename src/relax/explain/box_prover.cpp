#include "relax/explain/box_prover.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "base/approximate.hpp"
#include "base/types.hpp"
#include "model/program.hpp"
#include "proof/proved_box.hpp"
#include "proof/steps.hpp"

namespace sgc {

Region BoxProver::start(const Statement& statement, Index mirrored) {
  ProvedBox box(statement.bounds());
  if (mirrored >= 0) box.narrow(mirror_fact(mirrored));
  if (box.is_crossed()) return {std::nullopt, std::make_shared<Argument>(box.contradiction())};
  return {std::move(box)};
}

void BoxProver::learn(const FactPtr& fact) {
  if (!region_.box) return;
  region_.box->narrow(fact);
  if (region_.box->is_crossed())
    region_ = {std::nullopt, std::make_shared<Argument>(region_.box->contradiction())};
}

void BoxProver::enter(Split split, bool second, Index depth) { learn(split.assume(second, depth)); }

bool BoxProver::follow(const BoundMove& move) {
  if (!region_.box) return true;
  if (move.kind == BoundMove::Kind::contradiction) {
    const ArgumentPtr refutation = moves_.refute(move, *region_.box);
    if (refutation) region_ = {std::nullopt, refutation};
    return refutation != nullptr;
  }
  if (move.sign * region_.box->ranges()[move.variable].side(-move.sign) <= move.limit) return true;
  const FactPtr fact = moves_.prove(move, *region_.box);
  if (fact) learn(fact);
  return fact != nullptr;
}

FrameAxis boxed_axis(Index variable, Range range, double middle) {
  return {variable, middle,
          std::max((Approximate{range.upper} - Approximate{middle}).most(),
                   (Approximate{middle} - Approximate{range.lower}).most())};
}

}  // namespace sgc
