// People write "x is zero unless z" as x ≤ M z, and "not both" as x + y ≤ 1. Either is a pin: one
// value of a binary variable leaves another variable a single value. A pin says that a product is
// zero, which makes every relaxation far stronger than the linear row does.
#pragma once

#include <span>
#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"
#include "proof/steps.hpp"
#include "relax/propagation/propagation.hpp"

namespace sgc {

// If the binary variable is at `when`, then the other variable is at `value`.
struct Pin {
  // This returns sign × (x − value) times z, or times 1 − z if `when` is 0. It is zero at every
  // solution.
  Polynomial product(double sign) const;

  Index binary;
  bool when;
  Index variable;
  double value;
  Index row;  // This row gave the last side of the value.
};

class Pins {
 public:
  Pins() = default;
  // This finds the pins that each binary variable's own rows show within the box. None is proved
  // yet.
  Pins(const Incidence& incidence, const Bounds& box);

  // The pins ascend by `binary`, then by `when`, and then by `variable`.
  std::span<const Pin> all() const { return pins_; }
  std::span<const Pin> of(Index binary, bool when) const;
  // This returns null if there is no such pin.
  const Pin* find(Index binary, bool when, Index variable) const;

 private:
  std::vector<Pin> pins_;
};

}  // namespace sgc
