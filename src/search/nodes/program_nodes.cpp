// These nodes bound a quadratic program by its semidefinite relaxation.
#include <algorithm>
#include <cmath>
#include <exception>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>

#include "base/error.hpp"
#include "base/memory.hpp"
#include "base/random.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "engines/splitting/iteration.hpp"
#include "engines/splitting/splitting.hpp"
#include "heuristics/program_rounding.hpp"
#include "methods/options.hpp"
#include "model/axis.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "proof/proved_box.hpp"
#include "proof/steps.hpp"
#include "relax/chart.hpp"
#include "relax/explain/explainer.hpp"
#include "relax/relaxation.hpp"
#include "search/branching.hpp"
#include "search/goal.hpp"
#include "search/node_solver.hpp"
#include "search/nodes/box_solver.hpp"
#include "search/nodes/inheritance.hpp"
#include "search/nodes/node_iteration.hpp"
#include "search/nodes/nodes.hpp"
#include "search/nodes/product_errors.hpp"

namespace sgc {
namespace {

// A cold node is rounded after this many steps, and again whenever they have doubled. Only the root
// need not keep to the share below.
constexpr Index first_rounding = 60;
constexpr Index cold_starts = 2;
// Any open node is rounded at its end, while rounding has taken at most this much work for each
// step and column of the nodes so far. That share is halved by this many roundings in a row without
// a solution that is better by the gap, and goes on falling.
constexpr double rounding_share = 10;
constexpr double halving_roundings = 4;
// A point whose variances add up to less than the first number gets this many times the share.
constexpr double small_variance = 0.1;
constexpr double rank_one_promise = 10;
// A node's own bound may fall this many times its parent's gap behind its parent's. That gap counts
// as at least this share of the bound, since a cold start costs more than a setback near the end.
constexpr double most_setback = 3;
constexpr double least_setback_gap = 3e-3;
// Once this many nodes running have had a bound that could not be proved, the next is not split, or
// the search might never end.
constexpr Index most_failures = 20;
// Setting the iteration up takes about this long for each column.
constexpr double set_up_seconds = 5e-7;

bool is_bounded(const Lifting& lifting) {
  return std::ranges::all_of(lifting.axes, [](const Axis& axis) { return axis.range.finite(); });
}

// A point of nearly rank one is almost a solution itself, and no split could remove it.
bool nearly_rank_one(const Problem& relaxation, View point) {
  return std::ranges::all_of(relaxation.blocks(), [&](const Block& block) {
    double variance = 0;
    for (Index i = 1; i < block.order; ++i)
      variance += point[block.column(i, i)] - std::pow(point[block.column(0, i)], 2);
    return variance < small_variance;
  });
}

class ProgramNodes final : public BoxSolver {
 public:
  ProgramNodes(const ProgramSubject& subject, const Options& options)
      : subject_(subject),
        program_(subject.strengthening().program),
        options_(options),
        explainer_(subject),
        rounding_(*subject.program(), subject.root().value_or(program_->bounds())),
        random_(options.whole_seed()) {}

  // The engines offer multipliers, which prove nothing about the program until they are explained.
  // So their bound never reaches the outcome, even if they break down.
  Candidates bound_box(Task& task, const ProvedBox& box, Outcome& outcome,
                       const Deadline& deadline) override {
    const Relaxation relaxation = relax_box(program_, box.ranges());
    const auto explained =
        std::pair(std::exchange(outcome.bound, -infinity), std::exchange(outcome.evidence, {}));
    Vector point;
    std::exception_ptr breakdown;
    try {
      point = bound(relaxation, task, outcome, deadline);
    } catch (const Error&) {
      breakdown = std::current_exception();
    }
    const std::shared_ptr<const Multipliers> multipliers = outcome.evidence.multipliers;
    const double offered = outcome.bound;
    std::tie(outcome.bound, outcome.evidence) = explained;
    if (offered > std::max(task.bound, outcome.bound)) {
      // A run that is stopped still has the grace of a deadline to keep the bound that it has
      // reached.
      const Deadline last(deadline.cancelled() ? 0 : std::max(deadline.remaining(), 0.0));
      const Lifting& lifting = relaxation.lifting;
      offer(explainer_.explain({relaxation.problem, lifting.axes, lifting.columns}, *multipliers,
                               offered == infinity, box, last),
            outcome);
    }
    if (breakdown) std::rethrow_exception(breakdown);

    if (std::max(outcome.bound, task.bound) == -infinity)
      ask_for_bound(relaxation.lifting, outcome);
    const bool unproved = offered >= task.goal.enough() && outcome.bound <= task.bound;
    failures_ = unproved ? failures_ + 1 : 0;
    if (outcome.bound >= task.goal.enough() || failures_ > most_failures) return {};
    return candidates_of(relaxation, point, multipliers.get());
  }

  Candidates blind_candidates(const Bounds& box) const override {
    return candidates_of(relax_box(program_, box), {}, nullptr);
  }

  std::optional<Solution> repair(View x, const Goal& /*goal*/, const Deadline& deadline) override {
    return rounding_.improve({x.begin(), x.end()}, random_, deadline);
  }

 private:
  void ask_for_bound(const Lifting& lifting, Outcome& outcome) const {
    if (const Index j = unbounded_in_block(lifting); j >= 0)
      outcome.trouble =
          fmt::format("the relaxation gives no bound; bounds on the variable {} would help",
                      quote(program_->name(j)));
  }

  void offer(const ArgumentPtr& argument, Outcome& outcome) const {
    if (!argument) outcome.trouble = "the multipliers could not be turned into a proof";
    if (argument) outcome.offer(subject_.bound_of(*argument), argument);
  }

  // This returns the relaxed point, which may be empty.
  Vector bound(const Relaxation& relaxation, Task& task, Outcome& outcome,
               const Deadline& deadline) {
    const Problem& problem = relaxation.problem;
    if (!problem.blocks().empty() && is_bounded(relaxation.lifting))
      return iterate(relaxation, task, outcome, deadline);
    Vector point = bound_by_method(problem, options_, task.goal, outcome, deadline);
    if (std::ssize(point) == problem.columns())
      round(relaxation, point, 1, task, outcome, deadline);
    return point;
  }

  bool has_share_left(double promise) const {
    return (1 + vain_roundings_ / halving_roundings) * rounding_.work() <
           promise * rounding_share * work_;
  }

  void round(const Relaxation& relaxation, View point, Index starts, Task& task, Outcome& outcome,
             const Deadline& deadline) {
    if (!ProgramRounding::has_time(*program_, deadline)) return;
    const Sampler sampler(relaxation.problem, relaxation.lifting, point);
    const double worthwhile = task.goal.within_gap();
    outcome.offer(rounding_.round(sampler, starts, -infinity, random_, deadline), task.goal);
    vain_roundings_ =
        task.goal.best < worthwhile || worthwhile == infinity ? 0 : vain_roundings_ + 1;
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
      if (task.path.empty() || task.goal.best == infinity || has_share_left(1))
        round(relaxation, iteration.point(), cold_starts, task, outcome, deadline);
      due *= 2;
    }
    outcome.steps = iteration.steps();
    work_ += real(iteration.steps()) * real(relaxation.problem.columns());
    if (outcome.bound < task.goal.enough()) {
      const double promise =
          nearly_rank_one(relaxation.problem, iteration.point()) ? rank_one_promise : 1;
      if (has_share_left(promise)) round(relaxation, iteration.point(), 1, task, outcome, deadline);
      // A state that has gone astray would lead the children astray too.
      const double gap =
          std::max(task.goal.enough() - task.bound, least_setback_gap * std::abs(task.bound));
      const bool sound =
          task.bound - outcome.bound < most_setback * gap && outcome.bound > -infinity;
      if (sound)
        outcome.start = std::make_shared<Inheritance>(relaxation.lifting, iteration.state());
    }
    return {iteration.point().begin(), iteration.point().end()};
  }

  const ProgramSubject& subject_;
  std::shared_ptr<const Program> program_;

  Options options_;
  Explainer explainer_;
  ProgramRounding rounding_;
  Random random_;
  double work_ = 0;
  double vain_roundings_ = 0;
  Index failures_ = 0;
};

}  // namespace

Index unbounded_in_block(const Lifting& lifting) {
  for (const LiftedPart& part : lifting.parts) {
    for (const Index j : part.variables) {
      if (!lifting.axes[j].range.finite()) return j;
    }
  }
  return -1;
}

std::unique_ptr<BoxSolver> program_nodes(const ProgramSubject& subject, const Options& options) {
  return std::make_unique<ProgramNodes>(subject, options);
}

}  // namespace sgc
