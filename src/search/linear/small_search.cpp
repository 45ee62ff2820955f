#include "search/linear/small_search.hpp"

#include <memory>
#include <utility>

#include "base/types.hpp"
#include "methods/options.hpp"
#include "relax/program_subject.hpp"
#include "search/frontier.hpp"
#include "search/goal.hpp"
#include "search/linear/linear_nodes.hpp"

namespace sgc::linear {

SmallResult small_search(const Program& program, const Bounds& box, double cutoff, double most_work,
                         const Deadline& deadline) {
  const auto part = std::make_shared<Program>(program);
  for (Index j = 0; j < program.variables(); ++j) part->set_bounds(j, box[j]);
  const ProgramSubject subject(part);
  Options options;
  options.keep_proof = false;
  options.without =
      "neighbourhood, swaps, lp-tightening, spectral, odd-cycles, gomory, mir, strong-branching";
  const auto solver = linear_nodes(subject, options, std::make_shared<Commons>());
  Goal goal{.subject = &subject, .gap = options.gap, .cutoff = cutoff};
  Frontier frontier;
  frontier.reopen(cutoff);
  SmallResult result;
  while (frontier.waiting() > 0 && result.work < most_work && !deadline.reached()) {
    Task task = frontier.take(goal.enough(), false);
    task.goal = goal;
    task.most_work = most_work - result.work;
    Outcome outcome;
    outcome.node = task.node;
    solver->solve(task, outcome, deadline);
    result.work += outcome.work;
    if (outcome.solution) goal.best = subject.sign() * outcome.solution->value;
    keep_better(result.solution, std::move(outcome.solution), subject.sign());
    frontier.record(std::move(outcome), goal.enough(), false);
    frontier.prune(goal.enough());
  }
  result.exhausted = frontier.waiting() == 0;
  return result;
}

}  // namespace sgc::linear
