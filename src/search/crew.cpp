#include "search/crew.hpp"

#include <exception>
#include <optional>
#include <utility>

#include "base/deadline.hpp"
#include "base/error.hpp"
#include "base/types.hpp"
#include "methods/result.hpp"
#include "model/program.hpp"
#include "proof/proved_box.hpp"
#include "proof/tree.hpp"
#include "search/branching.hpp"

namespace sgc {
namespace {

// A node whose relaxation breaks down is split by its box alone.
void solve_box(NodeSolver& solver, Task& task, const ProvedBox& box, Outcome& outcome,
               const Deadline& deadline) {
  try {
    solver.solve(task, box, outcome, deadline);
  } catch (const Error& error) {
    if (error.code() == SGC_ERROR_TIME_LIMIT) return;
    if (error.code() != SGC_ERROR_NUMERICAL) throw;
    outcome.trouble = error.what();
    outcome.candidates = solver.blind_candidates(box.ranges());
  }
  const bool closed = outcome.bound >= task.goal.enough();
  // The ray of an unbounded relaxation would be there in both children.
  if (!closed && outcome.ending != Status::unbounded)
    outcome.split = choose_split(*task.goal.subject, box.ranges(), outcome.candidates);
  // A node that cannot be split gets a second try, from a cold start.
  if (!closed && !outcome.split && std::exchange(task.start, nullptr))
    return solve_box(solver, task, box, outcome, deadline);
  outcome.finished =
      closed || !(deadline.reached() || (outcome.ending == Status::time_limit && !outcome.split));
}

Outcome solve_task(NodeSolver& solver, Task& task, const Deadline& deadline) {
  const Subject& subject = *task.goal.subject;
  Outcome outcome;
  outcome.node = task.node;
  const auto [box, refutation] = subject.descend(task.path);
  if (box) {
    solve_box(solver, task, *box, outcome, deadline);
  } else {
    outcome.bound = infinity;
    outcome.evidence.argument = refutation;
    outcome.finished = true;
  }
  if (box && outcome.split && !is_justified(subject, box->ranges(), *outcome.split))
    outcome.split.reset();
  return outcome;
}

}  // namespace

Crew::Crew(Index size, const Hire& hire) {
  for (Index member = 0; member < size; ++member) solvers_.push_back(hire(member));
  try {
    for (Index member = 0; size > 1 && member < size; ++member) {
      threads_.emplace_back([this, member] { serve(*solvers_[member]); });
    }
  } catch (...) {
    dismiss();
    fail(SGC_ERROR_MEMORY, "only {} of {} threads could be started", threads_.size(), size);
  }
}

Crew::~Crew() { dismiss(); }

void Crew::dismiss() {
  {
    const std::lock_guard lock(mutex_);
    dismissed_ = true;
  }
  changed_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Crew::serve(NodeSolver& solver) {
  std::unique_lock lock(mutex_);
  for (std::list<Job> own;;) {
    changed_.wait(lock, [&] { return dismissed_ || !waiting_.empty(); });
    if (dismissed_) return;
    own.splice(own.end(), waiting_, waiting_.begin());
    lock.unlock();
    Job& job = own.front();
    try {
      job.outcome = solve_task(solver, job.task, job.deadline);
    } catch (...) {
      job.error = std::current_exception();
    }
    lock.lock();
    done_.splice(done_.end(), own);
    changed_.notify_all();
  }
}

void Crew::give(Task task, const Deadline& deadline) {
  const std::lock_guard lock(mutex_);
  waiting_.push_back({std::move(task), deadline});
  ++busy_;
  changed_.notify_all();
}

Outcome Crew::take() {
  std::unique_lock lock(mutex_);
  std::list<Job>& source = threads_.empty() ? waiting_ : done_;
  changed_.wait(lock, [&] { return !source.empty(); });
  Job job = std::move(source.front());
  source.pop_front();
  --busy_;
  lock.unlock();
  if (job.error) std::rethrow_exception(job.error);
  return threads_.empty() ? solve_task(*solvers_[0], job.task, job.deadline)
                          : std::move(job.outcome);
}

}  // namespace sgc
