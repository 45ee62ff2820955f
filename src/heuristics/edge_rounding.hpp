// Relaxed values of a graph's edges give a solution through the spanning tree of the surest edges
// (Barahona, Jünger and Reinelt). A short annealing improves that, and then the best solution so
// far takes each connected part of their difference that does it no harm.
#pragma once

#include "base/random.hpp"
#include "base/types.hpp"
#include "relax/cycles/edge_model.hpp"

namespace sgc {

class EdgeRounding {
 public:
  // The model must outlive it.
  EdgeRounding(const EdgeModel& model, Index seed) : model_(model), random_(seed) {}

  // Returns the program's variables in the best solution so far. An edge whose value is NaN has no
  // say in the tree.
  Vector round(View values);

  // This estimates the time so far in seconds, from counts alone.
  double work() const { return work_; }

 private:
  Vector spins_by_tree(View values);
  Vector anneal(Vector spins);
  void cross(View spins, double sign);

  const EdgeModel& model_;
  Random random_;
  Vector best_;  // ±1 for each node
  double work_ = 0;
};

}  // namespace sgc
