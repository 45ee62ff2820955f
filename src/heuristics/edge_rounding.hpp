// Relaxed values of a graph's edges give a solution through the spanning tree of the surest edges
// (Barahona, Jünger and Reinelt). A short annealing gives a second one. The best solution so far
// takes each connected part of its difference from either that does it no harm.
#pragma once

#include "base/random.hpp"
#include "base/types.hpp"
#include "heuristics/annealing.hpp"
#include "relax/cycles/edge_model.hpp"
#include "relax/structure/diagonal_form.hpp"

namespace sgc {

class EdgeRounding {
 public:
  // The model must outlive it.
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
  Vector best_;  // ±1 for each node
  double work_ = 0;
};

}  // namespace sgc
