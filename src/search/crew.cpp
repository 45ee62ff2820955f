#include "search/crew.hpp"

namespace sgc {
namespace {

// A node whose relaxation breaks down is split by its box alone.
void solve_box(NodeSolver& solver, Task& task, const Bounds& box, Finding& finding,
               const Deadline& deadline) {
  try {
    solver.solve(task, box, finding, deadline);
  } catch (const Error& error) {
    if (error.code() == SGC_ERROR_TIME_LIMIT) return;
    if (error.code() != SGC_ERROR_NUMERICAL) throw;
    finding.trouble = error.what();
    finding.split = solver.split_blindly(box);
  }
  // The ray would be there in both children.
  if (finding.ending == Status::unbounded) finding.split.reset();
  const bool short_of_time =
      deadline.reached() || (finding.ending == Status::time_limit && !finding.split);
  finding.finished = finding.bound >= task.goal.enough() || !short_of_time;
}

Finding solve_task(NodeSolver& solver, Task& task, const Deadline& deadline) {
  const Subject& subject = *task.goal.subject;
  Finding finding;
  finding.node = task.node;
  std::optional<Bounds> box = subject.root();
  for (const auto& [split, second] : task.path) {
    if (box && !enter(subject, split, second, *box)) box.reset();
  }
  if (box) {
    solve_box(solver, task, *box, finding, deadline);
  } else {
    finding.bound = infinity;
    finding.finished = true;
  }
  if (box && finding.split && !is_justified(subject, *box, *finding.split)) finding.split.reset();
  return finding;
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
      job.finding = solve_task(solver, job.task, job.deadline);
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

Finding Crew::take() {
  std::unique_lock lock(mutex_);
  std::list<Job>& source = threads_.empty() ? waiting_ : done_;
  changed_.wait(lock, [&] { return !source.empty(); });
  Job job = std::move(source.front());
  source.pop_front();
  --busy_;
  lock.unlock();
  if (job.error) std::rethrow_exception(job.error);
  return threads_.empty() ? solve_task(*solvers_[0], job.task, job.deadline)
                          : std::move(job.finding);
}

}  // namespace sgc
