// A whole linear program is solved here in one call, from any thread.
#pragma once

#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/simplex/simplex.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"

namespace sgc {

// The program minimises costsᵀx.
struct LinearProgram {
  Vector costs;
  std::vector<Range> bounds;
  Vector sizes;  // Each column has a typical value, which the solver's tolerances refer to.
  std::vector<Index> starts{0};
  std::vector<Term> terms;  // A row has at most one term for each column.
  std::vector<Range> ranges;

  Index columns() const { return std::ssize(costs); }
  Index rows() const { return std::ssize(ranges); }
  Terms row(Index r) const { return Terms(terms).subspan(starts[r], starts[r + 1] - starts[r]); }

  void add_column(double cost, Range range, double size) {
    costs.push_back(cost);
    bounds.push_back(range);
    sizes.push_back(size);
  }
  // This makes a row of the terms that were appended since the last.
  void end_row(Range range) {
    starts.push_back(std::ssize(terms));
    ranges.push_back(range);
  }
};

// This starts from the basis and leaves the last one there. GLPK runs on a thread of its own, so
// the caller's GLPK objects and hooks are safe, and a failure inside it is retried in other ways
// before it becomes an error.
LpSolution solve_lp(const LinearProgram& lp, Basis& basis, const Deadline& deadline);

}  // namespace sgc
