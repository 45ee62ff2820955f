// These nodes bound a quadratic program by a linear master.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>

#include "base/deadline.hpp"
#include "methods/options.hpp"
#include "relax/program_subject.hpp"
#include "search/node_solver.hpp"

namespace sgc::linear {

struct Foundation;

// The first solver that needs the root works on it, and leaves what it has learnt here for the
// other threads and for later runs.
struct Commons {
  std::mutex mutex;
  std::shared_ptr<const Foundation> foundation;
  std::atomic<double> root_bound = -infinity;
};

// The solver must live on one thread that the library owns, and the subject must outlive it.
std::unique_ptr<NodeSolver> linear_nodes(const ProgramSubject& subject, const Options& options,
                                         std::shared_ptr<Commons> commons);

}  // namespace sgc::linear
