// A partial point has the entries that an interior-point method has worked on.
#pragma once

#include <map>

#include "base/types.hpp"
#include "linalg/cliques.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/compact_point.hpp"
#include "model/problem.hpp"

namespace sgc {

struct PartialPoint final : CompactPoint {
  double scalar(Index column) const override;
  Matrix factor(const Block& block) const override;
  Matrix matrix(const Block& block) const override;

  SparseVector entries;  // The entries ascend by column.
  // A block that is listed here, by its first column, is known only within its cliques. Any other
  // is zero where it has no entry.
  std::map<Index, Cliques> cliques;
};

}  // namespace sgc
