// A compact point does not hold every entry of its blocks, and makes them on request.
#pragma once

#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"

namespace sgc {

class CompactPoint {
 public:
  virtual ~CompactPoint() = default;

  // This returns a scalar or a diagonal entry.
  virtual double scalar(Index column) const = 0;
  // This returns V with X = V Vᵀ.
  virtual Matrix factor(const Block& block) const = 0;
  // This returns the upper triangle of X.
  virtual Matrix matrix(const Block& block) const = 0;

  double trace(const Block& block) const {
    double sum = 0;
    for (Index i = 0; i < block.order; ++i) sum += scalar(block.column(i, i));
    return sum;
  }
  // This returns the point with a value for every column.
  Vector dense(const Problem& problem) const {
    problem.require_dense("a point with every entry");
    Vector point(problem.columns());
    for (const Index column : problem.scalar_columns()) point[column] = scalar(column);
    for (const Block& block : problem.blocks()) pack(matrix(block), 1, block.in(point));
    return point;
  }

  Index columns = 0;  // The problem has this many columns.
};

}  // namespace sgc
