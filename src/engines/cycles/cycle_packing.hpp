// This solves the LP of an edge model over the cuts that it is given, and needs no basis. It
// is Douglas–Rachford splitting between the edges' box and the cuts, on which one sweep of
// Hildreth's method projects. Such an LP is so degenerate that a simplex method takes ten times as
// long, and any multipliers give a bound.
#pragma once

#include <cstdint>
#include <unordered_set>
#include <vector>

#include "base/types.hpp"
#include "relax/cycles/cycle_graph.hpp"
#include "relax/cycles/edge_case.hpp"
#include "relax/cycles/edge_model.hpp"

namespace sgc {

class CyclePacking {
 public:
  // A state is all that a related node needs to start from.
  struct State {
    Vector v;
    WeightedCuts cuts;  // The cuts carry their multipliers over ρ.
  };

  // The model must outlive it.
  explicit CyclePacking(const EdgeModel& model);

  // An edge that is not fixed has 0 in `fixed`. Without a state it starts cold.
  void start(Vector fixed, const State* state);
  const State& state() const { return now_; }

  // This takes `steps` steps, and returns a bound that is right but for rounding.
  double run(Index steps);

  // This does the same with one more edge fixed, and then goes back. The value 0 fixes none.
  double try_fixing(Index edge, double value, Index steps);

  // These belong to the last run. An edge that neither costs nor is fixed has the value NaN.
  const Vector& point() const { return point_; }
  const WeightedCuts& cuts() const { return polished_; }

  // This drops the cuts that have long had no multiplier. It must come before any is added.
  void drop_idle();
  void add(const GraphCut& cut);

  Index steps() const { return steps_; }
  double work() const { return work_; }

 private:
  struct Row {
    Index end;  // The row's terms end here.
    double side;
    double weight;  // The weight is 1 / ‖a‖².
  };

  double iterate(Index steps, Vector& multipliers);
  void load();
  void step();
  double polish(Vector& multipliers);

  const EdgeModel& model_;
  double rho_ = 0;
  double largest_multiplier_ = 0;  // A multiplier this large takes the bound past every value.
  Vector fixed_;
  State now_;
  std::vector<std::int32_t> idle_;          // This counts each cut's idle rounds.
  std::unordered_set<std::uint64_t> held_;  // These are the cuts' hashes.

  // These are the cuts without their fixed edges, as rows a z ≥ side.
  std::vector<SignedEdge> terms_;
  std::vector<Row> rows_;

  Vector z_, x_, pull_, costs_, point_;
  WeightedCuts polished_;
  Index steps_ = 0;
  double work_ = 0;
};

}  // namespace sgc
