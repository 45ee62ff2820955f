// A trial is a box that proves nothing, for looking ahead and for rounding.
#pragma once

#include <cstddef>
#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"
#include "relax/propagation/propagation.hpp"

namespace sgc {

class Trial {
 public:
  // The incidence must outlive the trial.
  Trial(const Incidence& incidence, bool propagates);
  Trial(const Trial&) = delete;
  Trial& operator=(const Trial&) = delete;

  struct Change {
    Index variable;
    Range before;
  };

  void start(const Bounds& box);
  void set_cutoff(double cutoff);
  const Bounds& ranges() const { return box_; }
  // This keeps the part of a variable's range that lies in this one, and propagates. It returns
  // false if no point is left.
  bool restrict(Index variable, Range range);
  // This fixes the integer variables near a point, the surest first. It returns false at the first
  // that has no value left, and keeps those before it.
  bool fix_integers(View point);
  // This returns the point of the box that is nearest to this one, with whole values where they are
  // due.
  Vector nearest_point(View point) const;
  const std::vector<Change>& changes() const { return changes_; }
  void undo(std::size_t count_kept);
  double work() const { return propagation_.work(); }

 private:
  bool try_value(Index variable, double value);

  const Program& program_;
  bool propagates_;
  Bounds box_;
  Propagation propagation_;
  std::vector<Change> changes_;
};

}  // namespace sgc
