#include "model/factored_point.hpp"

#include <algorithm>
#include <cmath>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"

namespace sgc {

double FactoredPoint::diagonal(Index column) const {
  const auto found = std::ranges::lower_bound(diagonals, column);
  if (found != diagonals.end() && *found == column) {
    const View vector = vectors.column(found - diagonals.begin());
    return dot(vector, vector);
  }
  return value_at(others, column);
}

Matrix FactoredPoint::factor(const Block& block) const {
  Matrix result(block.order, rank());
  for (auto found = std::ranges::lower_bound(diagonals, block.first);
       found != diagonals.end() && block.holds(*found); ++found) {
    const Index i = block.entry(*found).i;
    for (Index k = 0; k < vectors.rows(); ++k) result(i, k) = vectors(k, found - diagonals.begin());
  }
  for (const auto [column, value] : slice(others, block.first, block.end()))
    result(block.entry(column).i, 0) = std::sqrt(value);
  return result;
}

Matrix FactoredPoint::matrix(const Block& block) const {
  Matrix result;
  outer_product(factor(block), result);
  return result;
}

}  // namespace sgc
