// A pin prover shows that the product of a pin is zero, by the two cases of its binary variable.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "proof/judge.hpp"
#include "proof/proved_box.hpp"
#include "proof/steps.hpp"
#include "relax/explain/move_prover.hpp"
#include "relax/program_subject.hpp"
#include "relax/propagation/pins.hpp"
#include "relax/propagation/propagation.hpp"

namespace sgc {

class PinProver {
 public:
  // The subject must outlive the prover, and its root must have a box.
  explicit PinProver(const ProgramSubject& subject);
  PinProver(const PinProver&) = delete;
  PinProver& operator=(const PinProver&) = delete;

  // This returns the fact pin.product(sign), or null if it cannot be proved. The pin must be one of
  // the subject's. Each fact is proved once, and holds in the whole tree.
  const FactPtr& fact(const Pin& pin, double sign);

 private:
  FactPtr prove(const Pin& pin, double sign);
  std::optional<Argument> prove_case(const Pin& pin, const Polynomial& product, bool value);
  bool narrow(const FactPtr& fact);
  bool follow(const BoundMove& move);

  const Statement& statement_;
  ProvedBox box_;
  Judge judge_;
  MoveProver moves_;
  Propagation propagation_;
  Index pinned_ = -1;  // Only this variable's range may move.
  std::vector<ProvedBox::Change> changes_;
  std::map<std::pair<const Pin*, bool>, FactPtr> facts_;
};

}  // namespace sgc
