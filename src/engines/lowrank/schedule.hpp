// This file defines the order of a sweep, as batches of vectors of which no two are coupled. A
// batch keeps the processor busy, since none of its moves waits for another. Threads share a sweep
// in stages, within which their shares are not coupled either. So they need no lock, and the result
// does not depend on their timing.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "base/types.hpp"
#include "relax/structure/diagonal_form.hpp"

namespace sgc {

using Batch = std::vector<std::int32_t>;

class Schedule {
 public:
  // A schedule takes fewer threads if a stage would be too short for them.
  Schedule(const Couplings& couplings, Index threads);

  Index threads() const { return std::ssize(stages_[0]); }
  // This calls work(thread, sweep, batch), which must not throw, on every batch of each sweep. It
  // returns the sum of its results over the last sweep.
  double run(Index sweeps, const std::function<double(Index, Index, const Batch&)>& work) const;

 private:
  using Share = std::vector<Batch>;
  std::vector<std::vector<Share>> stages_;
};

}  // namespace sgc
