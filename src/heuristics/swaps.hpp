// Forward selection and swaps improve a solution whose continuous variables are switched by binary
// ones, such as a portfolio or a subset of features. No move of one variable can do that.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "heuristics/landscape.hpp"
#include "model/program.hpp"
#include "relax/propagation/pins.hpp"

namespace sgc {

class Swaps {
 public:
  // The landscape and the pins must outlive the swaps.
  Swaps(Landscape& landscape, const Pins& pins);

  // This returns whether a switched variable has a square in the objective, which swaps need.
  bool suits() const { return suits_; }
  // This takes the landscape from a feasible point in the box to one that is no worse. It ends once
  // the landscape's work has grown by this much.
  void improve(const Bounds& box, double most_work, const Deadline& deadline);

 private:
  // A switch is off at the value `when` of its pins.
  using Switch = std::span<const Pin>;

  bool is_on(Switch pins) const { return (land_.x()[pins[0].binary] == 1) != pins[0].when; }
  Vector reduced_slopes(const Bounds& box) const;
  double estimate(Switch pins, const Bounds& box, View slopes) const;
  std::vector<Index> most_promising(bool on, const Bounds& box) const;
  bool flip(Switch pins, const Bounds& box, const Deadline& deadline);
  bool take_step(const Bounds& box, const Deadline& deadline);

  Landscape& land_;
  std::vector<Switch> switches_;
  bool suits_ = false;
  double last_work_ = 0;
  double wanted_ = infinity;  // A point counts as better below this value.
};

}  // namespace sgc
