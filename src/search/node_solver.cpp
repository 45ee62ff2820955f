#include "search/node_solver.hpp"

#include "base/common_notes.hpp"
#include "methods/solver.hpp"

namespace sgc {
namespace {

// A node's relaxation is solved to this share of the gap, so that a solution in it can close it.
constexpr double gap_share = 0.25;
// A relaxation that takes more steps is split as it stands.
constexpr double most_method_steps = 20'000;

}  // namespace

Vector bound_by_method(const Problem& relaxation, Options options, const Goal& goal,
                       Finding& finding, const Deadline& deadline) {
  Problem problem = relaxation;
  problem.set_origin(nullptr);
  if (problem.blocks().empty() && options.method == "auto") options.method = "kelley";
  options.gap = gap_share * goal.gap;
  options.cutoff = problem.sign() * goal.target();
  options.max_iterations = most_method_steps;
  options.time_limit = std::max(deadline.remaining(), 0.0);
  Solver solver(problem, std::move(options), deadline.flag());
  const Status status = solver.solve();
  const Result& result = solver.result();
  finding.steps += result.iterations;
  finding.method = result.method;
  finding.ending = status;
  if (result.multipliers)
    finding.offer(status == Status::infeasible ? infinity : goal.subject->round_up(result.bound),
                  *result.multipliers);
  if (!result.certified() && !result.notes.empty() && result.notes[0] != relaxed_integers_note)
    finding.trouble = result.notes[0];
  if (status == Status::unbounded)
    finding.trouble =
        "the relaxation looks unbounded; bounds on the variables would give an answer";
  if (result.factored) return result.factored->dense(problem);
  return status == Status::unbounded ? Vector() : result.point;
}

}  // namespace sgc
