// On one node, the splitting iteration aims at a verdict and not at accuracy: a proof that the
// bound reaches a target, or a sign that it will not do so soon.
#pragma once

#include "base/types.hpp"
#include "engines/splitting/assessment.hpp"
#include "engines/splitting/splitting.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/relaxation.hpp"
#include "relax/structure/catalogue.hpp"
#include "search/goal.hpp"
#include "search/node_solver.hpp"
#include "search/nodes/inheritance.hpp"

namespace sgc {

class NodeIteration {
 public:
  // Without a start, the iteration is more patient.
  NodeIteration(const Relaxation& relaxation, const Inheritance* start, const Deadline& deadline);

  // This takes a batch of steps, and offers any bound that it proves. It returns whether to go on.
  bool advance(const Goal& goal, Outcome& outcome);

  Index steps() const { return splitting_.steps(); }
  View point() const { return splitting_.point(); }
  Iterate state() const { return splitting_.current_iterate(); }

 private:
  void certify(const Goal& goal, Outcome& outcome);
  bool is_too_slow(double left) const;
  void steer(double left);

  const Deadline& deadline_;
  const Presolved model_;
  Catalogue catalogue_;
  Splitting splitting_;
  Certifier certifier_;
  Multipliers multipliers_;
  bool cold_;
  double worst_value_;  // No point within the bounds has a worse value.

  Assessment now_{.dual_error = infinity};
  Vector duals_;  // This lists the dual value after each batch.
  double lag_;    // The proved bound lags this many dual errors behind the dual value.

  // This says whether the rows that are held look enough to reach the target.
  bool closing_ = false;
};

}  // namespace sgc
