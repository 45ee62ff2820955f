// These nodes bound a quadratic program by its semidefinite relaxation.
#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "base/memory.hpp"
#include "base/random.hpp"
#include "base/types.hpp"
#include "engines/splitting/iteration.hpp"
#include "engines/splitting/splitting.hpp"
#include "heuristics/program_rounding.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "relax/chart.hpp"
#include "relax/relaxation.hpp"
#include "search/branching.hpp"
#include "search/goal.hpp"
#include "search/node_solver.hpp"
#include "search/nodes/inheritance.hpp"
#include "search/nodes/node_iteration.hpp"
#include "search/nodes/nodes.hpp"
#include "search/nodes/product_errors.hpp"

namespace sgc {
namespace {

// A cold node is rounded after this many steps, and again whenever they have doubled.
constexpr Index first_rounding = 60;
constexpr Index cold_starts = 2;
// Any other is rounded at its end, while that has taken at most this much work for each step and
// column of the nodes so far.
constexpr double rounding_share = 10;
constexpr double small_variance = 0.1;
// A node's own bound may fall this many times its parent's gap behind its parent's.
constexpr double most_setback = 3;
// Setting the iteration up takes about this long for each column.
constexpr double set_up_seconds = 5e-7;

bool is_bounded(const Lifting& lifting) {
  return std::ranges::all_of(lifting.axes, [](const Axis& axis) { return axis.range.finite(); });
}

// Such a point is about a solution itself, and no split could remove it.
bool nearly_rank_one(const Problem& relaxation, View point) {
  return std::ranges::all_of(relaxation.blocks(), [&](const Block& block) {
    double variance = 0;
    for (Index i = 1; i < block.order; ++i)
      variance += point[block.column(i, i)] - std::pow(point[block.column(0, i)], 2);
    return variance < small_variance;
  });
}

class ProgramNodes final : public NodeSolver {
 public:
  ProgramNodes(std::shared_ptr<const Program> program, const Subject& subject,
               const Options& options)
      : program_(std::move(program)),

        options_(options),
        rounding_(*program_, subject.root().value_or(program_->bounds())),
        random_(options.whole_seed()) {}

  void solve(Task& task, const Bounds& box, Outcome& outcome, const Deadline& deadline) override {
    const Relaxation relaxation = relax_box(program_, box);
    const Problem& problem = relaxation.problem;
    Vector point;
    if (!problem.blocks().empty() && is_bounded(relaxation.lifting)) {
      point = iterate(relaxation, task, outcome, deadline);
    } else {
      point = bound_by_method(problem, options_, task.goal, outcome, deadline);
      if (std::ssize(point) == problem.columns())
        round(relaxation, point, 1, task, outcome, deadline);
    }
    if (outcome.bound < task.goal.enough())
      outcome.candidates = candidates_of(relaxation, point, outcome.multipliers.get());
  }

  Candidates blind_candidates(const Bounds& box) const override {
    return candidates_of(relax_box(program_, box), {}, nullptr);
  }

  std::optional<Solution> repair(View x, const Goal& /*goal*/, const Deadline& deadline) override {
    return rounding_.improve({x.begin(), x.end()}, random_, deadline);
  }

 private:
  void round(const Relaxation& relaxation, View point, Index starts, Task& task, Outcome& outcome,
             const Deadline& deadline) {
    if (!ProgramRounding::has_time(*program_, deadline)) return;
    const Sampler sampler(relaxation.problem, relaxation.lifting, point);
    outcome.offer(rounding_.round(sampler, starts, -infinity, random_, deadline), task.goal);
  }

  Vector iterate(const Relaxation& relaxation, Task& task, Outcome& outcome,
                 const Deadline& deadline) {
    const MemoryNeed need{Splitting::bytes(relaxation.problem), "a node of the search"};
    need.check();
    deadline.insist(need.seconds() + decomposition_seconds(relaxation.problem) +
                    set_up_seconds * real(relaxation.problem.columns()));
    NodeIteration iteration(relaxation, dynamic_cast<const Inheritance*>(task.start.get()),
                            deadline);
    for (Index due = first_rounding; iteration.advance(task.goal, outcome);) {
      if (task.start || iteration.steps() < due) continue;
      round(relaxation, iteration.point(), cold_starts, task, outcome, deadline);
      due *= 2;
    }
    outcome.steps = iteration.steps();
    work_ += real(iteration.steps()) * real(relaxation.problem.columns());
    if (outcome.bound < task.goal.enough()) {
      if (rounding_.work() < rounding_share * work_ ||
          nearly_rank_one(relaxation.problem, iteration.point()))
        round(relaxation, iteration.point(), 1, task, outcome, deadline);
      // A state that has gone astray would lead the children astray too.
      const bool sound =
          task.bound - outcome.bound < most_setback * (task.goal.enough() - task.bound) &&
          outcome.bound > -infinity;
      if (sound)
        outcome.start = std::make_shared<Inheritance>(relaxation.lifting, iteration.state());
    }
    return {iteration.point().begin(), iteration.point().end()};
  }

  std::shared_ptr<const Program> program_;

  Options options_;
  ProgramRounding rounding_;
  Random random_;
  double work_ = 0;
};

}  // namespace

std::unique_ptr<NodeSolver> program_nodes(std::shared_ptr<const Program> program,
                                          const Subject& subject, const Options& options) {
  return std::make_unique<ProgramNodes>(std::move(program), subject, options);
}

}  // namespace sgc
