// A box solver builds each node's relaxation anew from its box, and leaves the split to the rule of
// search/branching.hpp.
#pragma once

#include <optional>

#include "base/deadline.hpp"
#include "model/program.hpp"
#include "proof/proved_box.hpp"
#include "search/branching.hpp"
#include "search/node_solver.hpp"

namespace sgc {

class BoxSolver : public NodeSolver {
 public:
  void solve(Task& task, Outcome& outcome, const Deadline& deadline) final;
  // This makes a solution from a caller's point, which need not be feasible.
  virtual std::optional<Solution> repair(View x, const Goal& goal, const Deadline& deadline) = 0;

 private:
  // This gives the outcome a bound, and returns candidates if that is not enough.
  virtual Candidates bound_box(Task& task, const ProvedBox& box, Outcome& outcome,
                               const Deadline& deadline) = 0;
  // This returns the candidates of a node whose relaxation could not be solved.
  virtual Candidates blind_candidates(const Bounds& box) const = 0;

  void solve_box(Task& task, const ProvedBox& box, Outcome& outcome, const Deadline& deadline);
};

}  // namespace sgc
