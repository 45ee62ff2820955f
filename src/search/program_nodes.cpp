// The nodes of a quadratic program.
#include "base/memory.hpp"
#include "heuristics/program_rounding.hpp"
#include "search/branching.hpp"
#include "search/node_iteration.hpp"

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

bool is_bounded(const Problem& relaxation) {
  return std::ranges::all_of(relaxation.origin()->axes,
                             [](const Axis& axis) { return axis.range.finite(); });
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
        subject_(subject),
        options_(options),
        rounding_(*program_, subject.root().value_or(program_->bounds())),
        random_(options.whole_seed()) {}

  void solve(Task& task, const Bounds& box, Finding& finding, const Deadline& deadline) override {
    const Problem relaxation = subject_.relax(box);
    Vector point;
    if (!relaxation.blocks().empty() && is_bounded(relaxation)) {
      point = iterate(relaxation, task, finding, deadline);
    } else {
      point = bound_by_method(relaxation, options_, task.goal, finding, deadline);
      if (std::ssize(point) == relaxation.columns())
        round(relaxation, point, 1, task, finding, deadline);
    }
    if (finding.bound < task.goal.enough()) {
      finding.split = split_program(subject_, relaxation, point, finding.multipliers.get());
      // One that cannot be split gets a second try, from a cold start.
      if (!finding.split && std::exchange(task.start, nullptr)) solve(task, box, finding, deadline);
    }
  }

  std::optional<Split> split_blindly(const Bounds& box) const override {
    return split_program(subject_, subject_.relax(box), {}, nullptr);
  }

  std::optional<Solution> repair(View x, const Goal& /*goal*/, const Deadline& deadline) override {
    return rounding_.improve({x.begin(), x.end()}, random_, deadline);
  }

 private:
  void round(const Problem& relaxation, View point, Index starts, Task& task, Finding& finding,
             const Deadline& deadline) {
    const Sampler sampler(relaxation, *relaxation.origin(), point);
    finding.offer(rounding_.round(sampler, starts, -infinity, random_, deadline), task.goal);
  }

  Vector iterate(const Problem& relaxation, Task& task, Finding& finding,
                 const Deadline& deadline) {
    MemoryNeed{Splitting::bytes(relaxation), "a node of the search"}.check();
    NodeIteration iteration(relaxation, task.start.get(), deadline);
    for (Index due = first_rounding; iteration.advance(task.goal, finding);) {
      if (task.start || iteration.steps() < due) continue;
      round(relaxation, iteration.point(), cold_starts, task, finding, deadline);
      due *= 2;
    }
    finding.steps = iteration.steps();
    work_ += real(iteration.steps()) * real(relaxation.columns());
    if (finding.bound < task.goal.enough()) {
      if (rounding_.work() < rounding_share * work_ ||
          nearly_rank_one(relaxation, iteration.point()))
        round(relaxation, iteration.point(), 1, task, finding, deadline);
      // A state that has gone astray would lead the children astray too.
      const bool sound =
          task.bound - finding.bound < most_setback * (task.goal.enough() - task.bound) &&
          finding.bound > -infinity;
      if (sound) finding.start = std::make_shared<Inheritance>(relaxation, iteration.state());
    }
    return {iteration.point().begin(), iteration.point().end()};
  }

  std::shared_ptr<const Program> program_;
  const Subject& subject_;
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
