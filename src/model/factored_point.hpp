// A point whose blocks are Gram matrices, in memory that follows their orders.
#pragma once

#include <algorithm>
#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"

namespace sgc {

struct FactoredPoint {
  // Returns a scalar or a diagonal entry.
  double diagonal(Index column) const;
  // V with X = V Vᵀ, of `rank` columns.
  Index rank() const { return std::max<Index>(vectors.rows(), 1); }
  Matrix factor(const Block& block) const;
  // Returns the point with a value for every column.
  Vector dense(const Problem& problem) const;

  Index columns;  // of the problem
  std::vector<Index>
      diagonals{};  // ascending: the diagonal entry that each column of `vectors` is for
  Matrix vectors;
  SparseVector
      others{};  // scalars, and the diagonal entries whose vector lies along the first axis
};

}  // namespace sgc
