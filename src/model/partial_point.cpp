#include "model/partial_point.hpp"

#include "base/memory.hpp"
#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/eigen.hpp"

namespace sgc {

double PartialPoint::scalar(Index column) const { return value_at(entries, column); }

Matrix PartialPoint::factor(const Block& block) const {
  const auto found = cliques.find(block.first);
  if (found == cliques.end()) return positive_factor(matrix(block));
  return complete_factor(block.order, found->second,
                         [&](Index i, Index j) { return value_at(entries, block.column(i, j)); });
}

Matrix PartialPoint::matrix(const Block& block) const {
  Matrix result;
  if (cliques.contains(block.first)) {
    outer_product(factor(block), result);
  } else {
    result = with_memory({sizeof(double) * real(block.order * block.order), "the primal matrix"},
                         [&] { return Matrix(block.order, block.order); });
  }
  for (const auto [column, value] : slice(entries, block.first, block.end())) {
    const auto [i, j] = block.entry(column);
    result(i, j) = value;
  }
  return result;
}

}  // namespace sgc
