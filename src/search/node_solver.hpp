// This is all that the tree knows of the work on a node. A node solver takes a box and a warm
// start, and gives a bound with its proof, perhaps a solution, and candidates for a split.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "methods/result.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "proof/proved_box.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/subject.hpp"
#include "proof/tree.hpp"
#include "search/branching.hpp"
#include "search/goal.hpp"

namespace sgc {

// A node leaves this for its children. Only the kind of node solver that made it can read it.
class NodeStart {
 public:
  virtual ~NodeStart() = default;
  virtual double bytes() const = 0;
};

struct Task {
  Index node = 0;
  Path path;
  double bound = -infinity;  // that the node inherits
  std::shared_ptr<const NodeStart> start;
  Goal goal;
};

struct Outcome {
  Index node = 0;
  double bound = -infinity;
  Evidence evidence;
  std::optional<Solution> solution;
  Candidates candidates;       // which the solver gives if the bound is not enough
  std::optional<Split> split;  // which the branching rule makes of them, if any can help
  std::shared_ptr<const NodeStart> start;
  bool finished = false;  // or else the deadline came first
  Index steps = 0;
  std::string_view method = "proximal";
  // These say how the relaxation's method ended, and what it said if it proved nothing.
  Status ending = Status::unsolved;
  std::string trouble;

  // Each of these keeps what it is given if that is better. A solution also moves the goal.
  void offer(double proved, const Multipliers& proof) {
    if (!(proved > bound)) return;
    evidence = {nullptr, std::make_shared<Multipliers>(proof)};
    bound = proved;
  }
  void offer(std::optional<Solution> found, Goal& goal) {
    const double value = found ? goal.subject->sign() * found->value : infinity;
    if (!goal.is_improved_by(value)) return;
    goal.best = value;
    solution = std::move(found);
  }
};

// Each search thread owns one of these, so nothing here is locked.
class NodeSolver {
 public:
  virtual ~NodeSolver() = default;

  virtual void solve(Task& task, const ProvedBox& box, Outcome& outcome,
                     const Deadline& deadline) = 0;
  // Returns the candidates of a node whose relaxation could not be solved.
  virtual Candidates blind_candidates(const Bounds& box) const = 0;
  // Makes a solution from a caller's point, which need not be feasible.
  virtual std::optional<Solution> repair(View x, const Goal& goal, const Deadline& deadline) = 0;
};

}  // namespace sgc
