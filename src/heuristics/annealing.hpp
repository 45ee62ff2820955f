// An annealer lowers Σ couplingᵢⱼ sᵢ sⱼ over signs s = ±1. It stays cool, since it only polishes a
// start that a relaxation has given.
#pragma once

#include "base/deadline.hpp"
#include "base/random.hpp"
#include "base/types.hpp"
#include "relax/structure/diagonal_form.hpp"

namespace sgc {

// The temperature falls from the first of these shares of a typical field to the last.
struct Cooling {
  double first;
  double last;
};

class Annealer {
 public:
  static constexpr Index sweeps = 100;

  // The couplings and the generator must outlive the annealer. A sign never turns if its entry of
  // `held` is not zero, and that list may be empty.
  Annealer(const Couplings& couplings, Random& random, Vector held = {});

  // This returns the value of the signs that it leaves.
  double anneal(MutableView signs, Cooling cooling, const Deadline& deadline);

 private:
  void spread(Index i, double change);
  bool sweep(MutableView signs, double temperature);

  const Couplings& couplings_;
  Random& random_;
  Vector held_;
  Vector fields_;  // Field i is Σⱼ couplingᵢⱼ sⱼ.
  Vector noise_;
  double typical_field_ = 0;
};

}  // namespace sgc
