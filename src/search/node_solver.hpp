// The work on one node: a bound, perhaps a solution, and a split if the bound is not enough.
#pragma once

#include "methods/options.hpp"
#include "methods/result.hpp"
#include "proof/tree.hpp"
#include "search/goal.hpp"
#include "search/inheritance.hpp"

namespace sgc {

struct Task {
  Index node = 0;
  // From the root, with whether it goes to the second child.
  std::vector<std::pair<Split, bool>> path;
  double bound = -infinity;  // that it inherits
  std::shared_ptr<const Inheritance> start;
  Goal goal;
};

struct Finding {
  Index node = 0;
  double bound = -infinity;
  std::shared_ptr<const Multipliers> multipliers;
  std::optional<Solution> solution;
  std::optional<Split> split;  // none if the bound is enough, or if nothing is left to split
  std::shared_ptr<const Inheritance> start;
  bool finished = false;  // or else the deadline came first
  Index steps = 0;
  std::string_view method = "proximal";
  // How the relaxation's method ended, and what it said if it broke down or proved nothing.
  Status ending = Status::unsolved;
  std::string trouble;

  // Each keeps what it is given if that is better. A solution also moves the goal.
  void offer(double proved, const Multipliers& proof) {
    if (!(proved > bound)) return;
    multipliers = std::make_shared<Multipliers>(proof);
    bound = proved;
  }
  void offer(std::optional<Solution> found, Goal& goal) {
    const double sign = goal.subject->sign();
    if (!found || !(sign * found->value < goal.best)) return;
    goal.best = sign * found->value;
    solution = std::move(found);
  }
};

// One thread has each.
class NodeSolver {
 public:
  virtual ~NodeSolver() = default;
  virtual void solve(Task& task, const Bounds& box, Finding& finding, const Deadline& deadline) = 0;
  virtual std::optional<Split> split_blindly(const Bounds& box) const = 0;
  // A solution from a caller's point, which need not be feasible.
  virtual std::optional<Solution> repair(View x, const Goal& goal, const Deadline& deadline) = 0;
};

std::unique_ptr<NodeSolver> program_nodes(std::shared_ptr<const Program> program,
                                          const Subject& subject, const Options& options);
std::unique_ptr<NodeSolver> conic_nodes(const Subject& subject, const Options& options);

// Runs the method that the options choose on any relaxation, until its bound reaches the target or
// it has been solved. Returns its point, which may be empty.
Vector bound_by_method(const Problem& relaxation, Options options, const Goal& goal,
                       Finding& finding, const Deadline& deadline);

}  // namespace sgc
