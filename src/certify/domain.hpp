// Bounds on the columns and the traces that every feasible point obeys, proved despite rounding.
#pragma once

#include "base/deadline.hpp"
#include "problem/problem.hpp"

namespace sgc {

struct Domain {
  std::vector<Range> columns;  // at least as tight as the problem's own bounds
  std::vector<Range> traces;   // of each block
};

Domain derive_domain(const Problem& problem, const Deadline& deadline = Deadline());

}  // namespace sgc
