// Relaxed values of a graph's edges give a solution through the spanning tree of the surest edges
// (Barahona, Jünger and Reinelt). A short annealing gives a second one. Where either differs from
// the best solution so far, each connected part of the difference is taken over unless it does
// harm.
#pragma once

#include "base/random.hpp"
#include "base/types.hpp"
#include "heuristics/annealing.hpp"
#include "relax/cycles/edge_model.hpp"
#include "relax/structure/diagonal_form.hpp"

namespace sgc {

class EdgeRounding {
 public:
  // The model must outlive the rounding.
  EdgeRounding(const EdgeModel& model, Index seed);
  EdgeRounding(const EdgeRounding&) = delete;
  EdgeRounding& operator=(const EdgeRounding&) = delete;

  // This returns the program's variables in the best solution so far. An edge whose value is NaN
  // has no say in the tree.
  Vector round(View values);

  // This estimates the time so far in seconds, from counts alone.
  double work() const { return work_; }

 private:
  Vector spins_by_tree(View values);
  void cross(View spins, double sign);

  const EdgeModel& model_;
  Random random_;
  Couplings couplings_;
  Annealer annealer_;
  Vector best_;  // The best solution has ±1 for each node.
  double work_ = 0;
};

}  // namespace sgc
