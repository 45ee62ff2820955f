// A goal says how good a node's bound must be for the node to need no more work.
#pragma once

#include <algorithm>

#include "base/gap.hpp"
#include "base/types.hpp"
#include "proof/subject.hpp"

namespace sgc {

// A goal's values are those of sign × objective.
struct Goal {
  const Subject* subject = nullptr;
  GapRule rule{};
  double gap = 0;
  double cutoff = infinity;
  double best = infinity;    // This is the value of the best solution.
  double floor = -infinity;  // This bound is proved for the whole problem.

  // A point that passes the proved bound by more than the gap is not feasible, though it may meet
  // the rows to their tolerance.
  bool refutes(double value) const { return rule.passes(value, floor, gap); }
  bool is_improved_by(double value) const { return value < best && !refutes(value); }
  double within_gap() const { return rule.bound_that_meets(best, gap); }
  double enough() const { return std::min(cutoff, within_gap()); }
  // This returns the bound that becomes enough once it is rounded up to the objective's grid.
  double target() const { return subject->grid().target_for(enough()); }
};

}  // namespace sgc
