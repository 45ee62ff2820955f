// These nodes bound a semidefinite problem with integer scalars.
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "methods/options.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "proof/proved_box.hpp"
#include "search/branching.hpp"
#include "search/goal.hpp"
#include "search/node_solver.hpp"
#include "search/nodes/box_solver.hpp"
#include "search/nodes/nodes.hpp"

namespace sgc {
namespace {

// A relaxation whose integer scalars are fixed is solved to this gap, for a point that is feasible
// enough.
constexpr double solution_gap = 1e-8;
// A point whose integer scalars are all this near to whole numbers is worth rounding.
constexpr double fractional = 1e-3;

class ConicNodes final : public BoxSolver {
 public:
  ConicNodes(const RelaxedSubject& subject, Options options)
      : subject_(subject), options_(std::move(options)) {}

  Candidates bound_box(Task& task, const ProvedBox& proved, Outcome& outcome,
                       const Deadline& deadline) override {
    const Bounds& box = proved.ranges();
    const Problem relaxation = subject_.relax(box);
    const Vector point = bound_by_method(relaxation, options_, task.goal, outcome, deadline);
    // Once one node has had to change over, the others start there.
    if (outcome.method == "interior") options_.method = "interior";
    if (outcome.bound >= task.goal.enough()) return {};
    Vector x;
    for (const Index column : relaxation.scalar_columns())
      x.push_back(point.empty() ? 0 : point[column]);
    if (task.node == 0 || !split_most_fractional(subject_, box, x, fractional))
      outcome.offer(repair(x, task.goal, deadline), task.goal);
    return {std::move(x)};
  }

  Candidates blind_candidates(const Bounds& box) const override { return {Vector(box.size())}; }

  // This rounds the integer scalars, and solves for the rest.
  std::optional<Solution> repair(View x, const Goal& goal, const Deadline& deadline) override {
    std::optional<Bounds> box = subject_.root();
    if (!box) return std::nullopt;
    for (Index j = 0; j < subject_.variables(); ++j) {
      const double value = (*box)[j].clamp(std::round(x[j]));
      if (subject_.integer(j)) (*box)[j] = {value, value};
    }
    const Problem fixed = subject_.relax(*box);
    Goal precise = goal;
    precise.cutoff = goal.best;
    precise.best = infinity;
    precise.gap = solution_gap;
    Outcome unused;
    Vector point = bound_by_method(fixed, options_, precise, unused, deadline);
    if (std::ssize(point) != fixed.columns()) return std::nullopt;
    for (const Index column : fixed.scalar_columns())
      point[column] = fixed.bounds(column).clamp(point[column]) + 0.0;
    return subject_.accept(point);
  }

 private:
  const RelaxedSubject& subject_;
  Options options_;
};

}  // namespace

std::unique_ptr<BoxSolver> conic_nodes(const RelaxedSubject& subject, const Options& options) {
  return std::make_unique<ConicNodes>(subject, options);
}

}  // namespace sgc
