// These functions find the bounds on a program's variables that follow from its rows, for a caller
// who has a plain box.
#pragma once

#include <optional>
#include <vector>

#include "base/approximate.hpp"
#include "base/deadline.hpp"
#include "base/types.hpp"
#include "model/program.hpp"
#include "proof/bound_move.hpp"
#include "relax/propagation/propagation.hpp"

namespace sgc {

class Tightening {
 public:
  explicit Tightening(const Program& program) : program_(program), incidence_(program) {}

  const Incidence& incidence() const { return incidence_; }

  // Both return false if the box holds no feasible point. A move that the listener refuses is not
  // made.
  bool tighten(Bounds& box, const MoveListener& listener = {}) const;
  // The box must have been tight until this variable's range changed.
  bool tighten_after(Index variable, Bounds& box, const MoveListener& listener = {}) const;

 private:
  Propagation start(Bounds& box, const MoveListener& listener) const;

  const Program& program_;
  Incidence incidence_;
};

// This bounds the squared variables of a row's side, if its form is definite in them.
void bound_by_ellipsoid(const Program& program, Index row, double sign, Bounds& box,
                        const MoveListener& listener);

// This returns the variable of a maximum cut that is fixed at 0, which halves a search; or else −1.
Index mirrored_variable(const Program& program);

// This returns a box that holds some optimum, or nothing if the program is infeasible.
std::optional<Bounds> derive_box(const Program& program, const Deadline& deadline = Deadline(),
                                 const MoveListener& listener = {});

}  // namespace sgc
