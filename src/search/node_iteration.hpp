// The splitting iteration on one node, steered towards a verdict and not towards accuracy: a proof
// that the bound reaches a target, or a sign that it will not do so soon.
#pragma once

#include "search/node_solver.hpp"

namespace sgc {

class NodeIteration {
 public:
  // Without a start, it is more patient.
  NodeIteration(const Problem& relaxation, const Inheritance* start, const Deadline& deadline);

  // Takes a batch of steps, and offers any bound that it proves. Returns whether to go on.
  bool advance(const Goal& goal, Finding& finding);

  Index steps() const { return splitting_.steps(); }
  View point() const { return splitting_.point(); }
  Iterate state() const { return splitting_.current_iterate(); }

 private:
  void certify(const Goal& goal, Finding& finding);
  bool is_too_slow(double left) const;
  void steer(double left);

  const Deadline& deadline_;
  const Presolved model_;
  Catalogue catalogue_;
  Splitting splitting_;
  Certifier certifier_;
  Multipliers multipliers_;
  bool cold_;
  double worst_value_;  // that any point within the bounds can have
  double first_rho_;
  Assessment now_{.dual_error = infinity};
  Vector duals_;           // after each batch
  double lag_;             // of the proved bound behind the dual value, in units of the dual error
  double rho_change_ = 1;  // that is still to be made
  bool closing_ = false;   // whether the rows that are held look enough to reach the target
};

}  // namespace sgc
