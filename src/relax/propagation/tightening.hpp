// Propagation finds the bounds on a program's variables that follow from its rows. They are rounded
// outwards, so each can be proved.
#pragma once

#include <optional>
#include <vector>

#include "base/approximate.hpp"
#include "base/deadline.hpp"
#include "base/types.hpp"
#include "model/program.hpp"
#include "proof/bound_move.hpp"

namespace sgc {

// Carries bounds through the rows. A point that misses a row by less than its tolerance is not
// ruled out for being whole, and does not make a box empty: 0.1 x ≤ 0.3 allows x = 3.
class Tightening {
 public:
  explicit Tightening(const Program& program);

  // Both return false if the box holds no feasible point. A move that the listener refuses is not
  // made.
  bool tighten(Bounds& box, const MoveListener& listener = {}) const;
  // The box must have been tight until this variable's range changed.
  bool tighten_after(Index variable, Bounds& box, const MoveListener& listener = {}) const;

 private:
  class Pass;

  const Program& program_;
  std::vector<std::vector<Index>> rows_of_;  // of each variable
};

// Returns the least that sign × term can be in the box, or nothing if it has no lower bound.
std::optional<double> least_value(const Monomial& term, double sign, const Bounds& box);

// Where sign × form ≤ limit is a definite quadratic in its variables of products, this bounds
// those.
void bound_by_ellipsoid(const Program& program, Index row, double sign, Bounds& box,
                        const MoveListener& listener);

// Returns the variable of a maximum cut that is fixed at 0, which halves a search; or else −1.
Index mirrored_variable(const Program& program);

// Returns a box that holds some optimum, or nothing if the program is infeasible.
std::optional<Bounds> derive_box(const Program& program, const Deadline& deadline = Deadline(),
                                 const MoveListener& listener = {});

}  // namespace sgc
