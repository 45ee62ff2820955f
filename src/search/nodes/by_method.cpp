#include <algorithm>
#include <cmath>
#include <utility>

#include "base/types.hpp"
#include "methods/options.hpp"
#include "methods/solver.hpp"
#include "model/problem.hpp"
#include "search/goal.hpp"
#include "search/node_solver.hpp"
#include "search/nodes/nodes.hpp"

namespace sgc {
namespace {

// A node's relaxation is solved to this share of the gap, so that a solution in it can close it.
constexpr double gap_share = 0.25;
// A relaxation that takes more steps is split as it stands.
constexpr double most_method_steps = 20'000;

}  // namespace

Vector bound_by_method(const Problem& problem, Options options, const Goal& goal, Outcome& outcome,
                       const Deadline& deadline) {
  if (problem.blocks().empty() && problem.products().empty() && options.method == "auto")
    options.method = "kelley";
  options.gap = gap_share * goal.gap;
  options.cutoff = problem.sign() * goal.target();
  options.max_iterations = std::fmin(options.max_iterations, most_method_steps);
  options.time_limit = std::max(deadline.remaining(), 0.0);
  Solver solver(problem, std::move(options), deadline.flag());
  const Status status = solver.solve();
  const Result& result = solver.result();
  outcome.steps += result.iterations;
  outcome.method = result.method;
  outcome.ending = status;
  if (result.multipliers)
    outcome.offer(status == Status::infeasible ? infinity : goal.subject->round_up(result.bound),
                  *result.multipliers);
  if (!result.certified() && !result.notes.empty()) outcome.trouble = result.notes[0];
  if (status == Status::unbounded)
    outcome.trouble =
        "the relaxation looks unbounded; bounds on the variables would give an answer";
  if (result.compact) return result.compact->dense(problem);
  return status == Status::unbounded ? Vector() : result.point;
}

}  // namespace sgc
