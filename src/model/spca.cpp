#include "model/spca.hpp"

#include <vector>

#include "base/error.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/range.hpp"

namespace sgc {

Problem spca_relaxation(const Matrix& covariance, double sparsity) {
  require(sparsity >= 1, "sparsity must be at least 1, not {}", sparsity);
  Problem problem;
  problem.set_sense(Sense::maximise);
  const Block block = problem.block(problem.add_block(covariance.rows()));
  problem.set_l1_bound(0, sparsity);
  std::vector<Term> trace;
  block.for_each([&](Index i, Index j, Index column) {
    problem.set_cost(column, (i == j ? 1 : 2) * covariance(i, j));
    if (i == j) trace.push_back({column, 1});
  });
  problem.add_row(trace, {1, 1});
  return problem;
}

}  // namespace sgc
