#include "methods/notes.hpp"

#include <algorithm>
#include <cmath>

#include "base/common_notes.hpp"
#include "base/deadline.hpp"
#include "base/gap.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "methods/result.hpp"
#include "model/problem.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/semidefinite/ray.hpp"

namespace sgc {
namespace {

// A trace this near its bound counts as being at it.
constexpr double active_trace_share = 0.999;
// A trace bound is advised if it proves a bound this near the estimate, or at least within the gap.
constexpr double advised_gap = 0.01;

// This adds a note and returns true if the obstacle is a program's variable that has no bound.
bool blame_variable(const Run& run) {
  const Problem& problem = run.problem;
  const Index block = problem.block_of(run.obstacle());
  const Lifting* lifting = run.lifting;
  for (Index j = 0; lifting != nullptr && j < std::ssize(lifting->box); ++j) {
    const Index column = lifting->columns[j];
    const bool involved = block == Variable::scalar ? column == run.obstacle()
                                                    : problem.blocks()[block].holds(column);
    if (!involved || lifting->box[j].finite()) continue;
    run.result.notes.push_back(fmt::format(
        "no bound is proved, because the variable {} has no {} bound, given or derived",
        quote(lifting->program->name(j)), lifting->box[j].lower == -infinity ? "lower" : "upper"));
    return true;
  }
  return false;
}

// This tries the last multipliers under a round number that the point's traces stay well below. It
// returns whether that gave a bound.
bool advise_trace_bound(const Run& run, const Deadline& deadline) {
  Result& result = run.result;
  if (result.point.empty() || !result.multipliers || deadline.reached()) return false;
  double largest = 0;
  for (const Block& block : run.problem.blocks())
    largest = std::max(largest, block.trace(result.point));
  const double advised = std::pow(10, std::ceil(std::log10(std::max(2 * largest, 1e-3))));
  if (!std::isfinite(advised)) return false;
  Problem bounded = run.problem;
  bool changed = false;
  for (Index b = 0; b < std::ssize(bounded.blocks()); ++b) {
    if (bounded.block(b).trace_bound <= advised) continue;
    bounded.set_trace_bound(b, advised);
    changed = true;
  }
  if (!changed) return false;
  const Domain domain(bounded);
  const double bound = Certifier(bounded, domain).prove_bound(*result.multipliers, deadline);
  if (!(GapRule(result.size).between(bound, result.estimate) <=
        std::max(advised_gap, run.options.gap)))
    return false;
  result.notes.push_back(
      fmt::format("no bound is proved, because nothing bounds the size of a solution; with the "
                  "option trace-bound at {:g}, which this one meets, there is a proof",
                  advised));
  return true;
}

void explain_missing_bound(const Run& run, const Deadline& deadline) {
  if (blame_variable(run) || advise_trace_bound(run, deadline)) return;
  const Variable culprit = run.problem.variable(run.obstacle());
  const bool ended = run.result.status == Status::optimal || run.result.status == Status::stalled;
  run.result.notes.push_back(
      culprit.block == Variable::scalar
          ? fmt::format("no bound is proved{}, because scalar {} lacks a bound; bounds on the "
                        "scalars would give one",
                        ended ? "" : " yet", culprit.i + 1)
          : fmt::format(
                "no bound is proved{}, because nothing bounds the trace of block {}, and its dual "
                "matrix is not definite",
                ended ? "" : " yet", culprit.block + 1));
}

void mention_active_traces(const Run& run) {
  const Result& result = run.result;
  Index active = 0;
  double bound = 0;
  for (const Block& block : run.problem.blocks()) {
    if (!result.has_point() || block.trace_bound == infinity) continue;
    const double trace = result.compact ? result.compact->trace(block) : block.trace(result.point);
    if (trace < active_trace_share * block.trace_bound) continue;
    ++active;
    bound = block.trace_bound;
  }
  if (active == 0) return;
  run.result.notes.push_back(fmt::format(
      "the trace bound of {} is active on {} of {} blocks, so the result may not hold without it",
      bound, active, run.problem.blocks().size()));
}

}  // namespace

void explain(const Run& run, const Deadline& deadline) {
  Result& result = run.result;
  if (result.status == Status::unbounded && !result.curve) {
    result.notes.push_back(
        fmt::format("unbounded is not proved: a ray meets the constraints to a tolerance of {} of "
                    "what it gains, so the problem may instead have a very large finite value",
                    ray_tolerance));
  }
  if (result.status == Status::infeasible || result.status == Status::unbounded) return;
  if (!result.certified() && run.obstacle() >= 0) explain_missing_bound(run, deadline);
  if (run.lifting != nullptr && !result.solution && result.has_point() &&
      result.status != Status::cutoff) {
    result.notes.emplace_back(
        "no solution that meets the rows was found; the program may have none");
  }
  if (result.status == Status::optimal &&
      GapRule(result.size).at_zero(result.dual(), result.primal))
    result.notes.emplace_back(absolute_gap_note);
  mention_active_traces(run);
  if (!run.problem.integers().empty()) result.notes.emplace_back("integrality is relaxed");
}

}  // namespace sgc
