// This is all that the tree knows of the work on a node. A node solver takes a path and a warm
// start, and gives a bound with its proof, perhaps a solution, and a split.
#pragma once

#include <array>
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
#include "proof/curve.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/subject.hpp"
#include "proof/tree.hpp"
#include "search/goal.hpp"

namespace sgc {

// A node leaves this for its children. Only the kind of node solver that made it can read it.
class NodeStart {
 public:
  virtual ~NodeStart() = default;
  virtual double bytes() const = 0;
};

enum class NodeKind { linear, semidefinite, support, cycle };
inline constexpr std::array node_kind_names{"linear", "semidefinite", "support", "cycle"};

// A plunge goes on at once with one child of a node, and then with the other.
enum class Plunge { none, first, second };

struct Task {
  NodeKind kind = NodeKind::semidefinite;
  Index node = 0;
  Path path;
  double bound = -infinity;  // The node inherits this bound.
  std::shared_ptr<const NodeStart> start;
  Goal goal;
  std::shared_ptr<const Vector> solution;  // This is the best solution so far.
  // Past this work a linear root comes back unfinished. Its solver goes on from there next time.
  double most_work = infinity;
};

struct Outcome {
  Index node = 0;
  double bound = -infinity;
  Evidence evidence;
  std::optional<Solution> solution;
  std::optional<Curve> curve;  // A curve proves the whole program unbounded.
  std::optional<Split> split;  // There is a split if the bound is not enough, and one can help.
  Plunge plunge = Plunge::none;
  std::shared_ptr<const NodeStart> start;
  bool finished = false;  // This is false if the deadline or the limit on work came first.
  Index steps = 0;
  double work = 0;  // The work is in seconds, estimated from counts alone.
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
  void offer(double proved, ArgumentPtr argument) {
    if (!(proved > bound)) return;
    evidence = {std::move(argument)};
    bound = proved;
  }
  void offer(std::optional<Solution> found, Goal& goal) {
    const double value = found ? goal.subject->sign() * found->value : infinity;
    if (!goal.is_improved_by(value)) return;
    goal.best = value;
    solution = std::move(found);
  }
};

// Each search thread makes, uses and destroys its own solver, so nothing here is locked.
class NodeSolver {
 public:
  virtual ~NodeSolver() = default;

  virtual void solve(Task& task, Outcome& outcome, const Deadline& deadline) = 0;
};

}  // namespace sgc
