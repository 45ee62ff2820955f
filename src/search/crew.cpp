#include "search/crew.hpp"

#include <array>
#include <exception>
#include <memory>
#include <utility>

#include "base/deadline.hpp"
#include "base/error.hpp"
#include "base/types.hpp"

namespace sgc {

Crew::Crew(Index size, Hire hire) : hire_(std::move(hire)) {
  try {
    for (Index member = 0; member < size; ++member)
      threads_.emplace_back([this, member] { serve(member); });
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
  given_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Crew::serve(Index member) {
  std::array<std::unique_ptr<NodeSolver>, node_kind_names.size()> solvers;
  std::unique_lock lock(mutex_);
  for (std::list<Job> own;;) {
    // The root always goes to the first member, who may have begun it.
    given_.wait(lock, [&] {
      return dismissed_ || (!waiting_.empty() && (member == 0 || waiting_.front().task.node != 0));
    });
    if (dismissed_) return;
    own.splice(own.end(), waiting_, waiting_.begin());
    lock.unlock();
    Job& job = own.front();
    try {
      std::unique_ptr<NodeSolver>& solver = solvers[static_cast<int>(job.task.kind)];
      if (!solver) solver = hire_(member, job.task.kind);
      job.outcome.node = job.task.node;
      solver->solve(job.task, job.outcome, job.deadline);
    } catch (...) {
      job.error = std::current_exception();
    }
    lock.lock();
    done_.splice(done_.end(), own);
    ended_.notify_one();
  }
}

void Crew::give(Task task, const Deadline& deadline) {
  const std::lock_guard lock(mutex_);
  waiting_.push_back({std::move(task), deadline});
  ++busy_;
  given_.notify_all();
}

Outcome Crew::take() {
  std::unique_lock lock(mutex_);
  ended_.wait(lock, [&] { return !done_.empty(); });
  Job job = std::move(done_.front());
  done_.pop_front();
  --busy_;
  lock.unlock();
  if (job.error) std::rethrow_exception(job.error);
  return std::move(job.outcome);
}

}  // namespace sgc
