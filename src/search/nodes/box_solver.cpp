#include "search/nodes/box_solver.hpp"

#include <utility>

#include "base/deadline.hpp"
#include "base/error.hpp"
#include "methods/result.hpp"
#include "proof/tree.hpp"

namespace sgc {

// A node whose relaxation breaks down is split by its box alone.
void BoxSolver::solve_box(Task& task, const ProvedBox& box, Outcome& outcome,
                          const Deadline& deadline) {
  Candidates candidates;
  try {
    candidates = bound_box(task, box, outcome, deadline);
  } catch (const Error& error) {
    if (error.code() == SGC_ERROR_TIME_LIMIT) return;
    if (error.code() != SGC_ERROR_NUMERICAL) throw;
    outcome.trouble = error.what();
    candidates = blind_candidates(box.ranges());
  }
  const bool closed = outcome.bound >= task.goal.enough();
  // The ray of an unbounded relaxation would be there in both children.
  if (!closed && outcome.ending != Status::unbounded)
    outcome.split = choose_split(*task.goal.subject, box.ranges(), candidates);
  // A node that cannot be split gets a second try, from a cold start.
  if (!closed && !outcome.split && std::exchange(task.start, nullptr))
    return solve_box(task, box, outcome, deadline);
  outcome.finished =
      closed || !(deadline.reached() || (outcome.ending == Status::time_limit && !outcome.split));
}

void BoxSolver::solve(Task& task, Outcome& outcome, const Deadline& deadline) {
  const Subject& subject = *task.goal.subject;
  const auto [box, refutation] = subject.descend(task.path);
  if (box) {
    solve_box(task, *box, outcome, deadline);
  } else {
    outcome.bound = infinity;
    outcome.evidence.argument = refutation;
    outcome.finished = true;
  }
  if (box && outcome.split && !is_justified(subject, box->ranges(), *outcome.split))
    outcome.split.reset();
}

}  // namespace sgc
