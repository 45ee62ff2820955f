// A small tree searches a part of a program for a solution, on the caller's thread.
#pragma once

#include <optional>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"

namespace sgc::linear {

struct SmallResult {
  std::optional<Solution> solution;
  double work = 0;
  bool exhausted = false;  // This says whether the search of the box has come to its end.
};

// This looks within the box for a value of the goal below the cutoff, for about this much work. The
// thread must be one that the library owns.
SmallResult small_search(const Program& program, const Bounds& box, double cutoff, double most_work,
                         const Deadline& deadline);

}  // namespace sgc::linear
