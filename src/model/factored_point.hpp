// This file defines a point whose blocks are Gram matrices, in memory that follows their orders.
#pragma once

#include <algorithm>
#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/compact_point.hpp"
#include "model/problem.hpp"

namespace sgc {

struct FactoredPoint final : CompactPoint {
  // This returns a scalar or a diagonal entry.
  double diagonal(Index column) const;
  Index rank() const { return std::max<Index>(vectors.rows(), 1); }

  double scalar(Index column) const override { return diagonal(column); }
  Matrix factor(const Block& block) const override;
  Matrix matrix(const Block& block) const override;

  // Each column of `vectors` is for one of these diagonal entries, which ascend.
  std::vector<Index> diagonals{};
  Matrix vectors;
  // These are the scalars, and the diagonal entries whose vector lies along the first axis.
  SparseVector others{};
};

}  // namespace sgc
