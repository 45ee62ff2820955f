// A linear program, and its solution by GLPK's simplex method.
#pragma once

#include <cstdint>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"

namespace sgc {

// min costsᵀx.
struct LinearProgram {
  Vector costs;
  std::vector<Range> bounds;
  Vector sizes;  // a typical value of each column, which the solver's tolerances refer to
  std::vector<Index> starts{0};
  std::vector<Term> terms;  // at most one for each column of a row
  std::vector<Range> ranges;

  Index columns() const { return std::ssize(costs); }
  Index rows() const { return std::ssize(ranges); }
  Terms row(Index r) const { return Terms(terms).subspan(starts[r], starts[r + 1] - starts[r]); }

  void add_column(double cost, Range range, double size) {
    costs.push_back(cost);
    bounds.push_back(range);
    sizes.push_back(size);
  }
  // Makes a row of the terms that were appended since the last.
  void end_row(Range range) {
    starts.push_back(std::ssize(terms));
    ranges.push_back(range);
  }
};

// The room that a coefficient takes inside GLPK.
inline constexpr Index glpk_words_per_term = 10;

enum class Place : std::uint8_t { basic, at_lower, at_upper };

// Missing rows are taken as basic, and missing columns as at their lower bound.
struct Basis {
  std::vector<Place> rows, columns;
  bool primal_feasible = false;  // a hint to use the primal simplex method
};

enum class LpOutcome { optimal, infeasible, unbounded, interrupted };

struct LpSolution {
  LpOutcome outcome = LpOutcome::interrupted;
  double value = not_a_number;
  Vector point;  // or a ray, if unbounded
  Vector duals;  // of the rows; a positive one prices the lower side
};

// Starts from the basis and leaves the last one there. GLPK runs on a thread of its own, so the
// caller's GLPK objects and hooks are safe, and a failure inside it is retried in other ways before
// it becomes an error.
LpSolution solve_lp(const LinearProgram& lp, Basis& basis, const Deadline& deadline);

}  // namespace sgc
