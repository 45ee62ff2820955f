#include "engines/simplex/linear_program.hpp"

#include "base/deadline.hpp"
#include "base/error.hpp"
#include "base/memory.hpp"
#include "base/own_thread.hpp"
#include "base/types.hpp"
#include "engines/simplex/simplex.hpp"

namespace sgc {

LpSolution solve_lp(const LinearProgram& lp, Basis& basis, const Deadline& deadline) {
  MemoryNeed{sizeof(double) * glpk_words_per_term * real(std::ssize(lp.terms)), "GLPK"}.check();
  basis.rows.resize(lp.rows(), Place::basic);
  basis.columns.resize(lp.columns(), Place::at_lower);
  LpSolution solution;
  on_own_thread([&] {
    Simplex simplex(lp.sizes, {});
    simplex.set_costs(lp.costs);
    for (Index j = 0; j < lp.columns(); ++j) simplex.set_bounds(j, lp.bounds[j]);
    for (Index r = 0; r < lp.rows(); ++r) simplex.add_row(lp.row(r), lp.ranges[r]);
    simplex.basis() = basis;
    solution = simplex.solve({}, deadline);
    basis = simplex.basis();
  });
  if (solution.outcome == LpOutcome::failed)
    fail(SGC_ERROR_NUMERICAL, "GLPK failed in every way on an LP of {} rows and {} columns",
         lp.rows(), lp.columns());
  return solution;
}

}  // namespace sgc
