// A crew is the threads that solve nodes. They share nothing that changes, so the search itself
// needs no lock.
#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "search/node_solver.hpp"

namespace sgc {

// Even a crew of one has its own thread, on which GLPK is safe. A member hires a solver of each
// kind when it first needs one.
class Crew {
 public:
  using Hire = std::function<std::unique_ptr<NodeSolver>(Index member, NodeKind)>;

  Crew(Index size, Hire hire);
  // This waits for the tasks in hand, so their deadline should have been reached.
  ~Crew();
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;

  Index busy() const { return busy_; }
  bool has_room() const { return busy_ < std::ssize(threads_); }
  void give(Task task, const Deadline& deadline);
  // This waits for any task to end, and throws whatever that task threw.
  Outcome take();

 private:
  struct Job {
    Task task;
    Deadline deadline;
    Outcome outcome{};
    std::exception_ptr error{};
  };

  void serve(Index member);
  void dismiss();

  Hire hire_;
  Index busy_ = 0;
  std::mutex mutex_;
  std::condition_variable given_, ended_;
  std::list<Job> waiting_, done_;  // These are lists, since a move between lists cannot fail.
  bool dismissed_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace sgc
