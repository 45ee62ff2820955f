#include "linalg/matrix.hpp"

#include <algorithm>
#include <span>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// This visits i < j in tiles, so that both (i, j) and (j, i) stay in the cache.
template <class Visit>
void for_each_pair(Index order, Visit visit) {
  constexpr Index tile = 32;
  for (Index left = 0; left < order; left += tile) {
    for (Index top = 0; top <= left; top += tile) {
      for (Index j = left; j < std::min(left + tile, order); ++j) {
        for (Index i = top; i < std::min(top + tile, j); ++i) visit(i, j);
      }
    }
  }
}

}  // namespace

void unpack(View packed, Index order, double factor, Matrix& matrix) {
  matrix.resize(order, order);
  for (Index j = 0; j < order; ++j) {
    const double* column = &packed[packed_size(j)];
    for (Index i = 0; i < j; ++i) matrix(i, j) = factor * column[i];
    matrix(j, j) = column[j];
  }
  mirror(matrix);
}

void pack(const Matrix& matrix, double factor, MutableView packed) {
  for (Index j = 0; j < matrix.rows(); ++j) {
    double* column = &packed[packed_size(j)];
    for (Index i = 0; i < j; ++i) column[i] = factor * matrix(i, j);
    column[j] = matrix(j, j);
  }
}

void mirror(Matrix& matrix) {
  for_each_pair(matrix.rows(), [&](Index i, Index j) { matrix(j, i) = matrix(i, j); });
}

void add_lower_to_upper(Matrix& matrix) {
  for_each_pair(matrix.rows(), [&](Index i, Index j) { matrix(i, j) += matrix(j, i); });
}

void symmetrise(Matrix& matrix) {
  for_each_pair(matrix.rows(), [&](Index i, Index j) {
    matrix(i, j) = matrix(j, i) = (matrix(i, j) + matrix(j, i)) / 2;
  });
}

void principal_submatrix(const Matrix& matrix, std::span<const Index> support, Matrix& part) {
  const Index size = std::ssize(support);
  part.resize(size, size);
  for (Index j = 0; j < size; ++j) {
    for (Index i = 0; i < size; ++i) part(i, j) = matrix(support[i], support[j]);
  }
}

void copy_symmetric(Index order, const double* values, Index ld, std::string_view name,
                    Matrix& matrix) {
  limits::check_order(order);
  require(values != nullptr, "{} is null", name);
  require(ld >= order && ld <= limits::entries, "ld is {}, for a matrix of order {}", ld, order);
  matrix.resize(order, order);
  for (Index j = 0; j < order; ++j) std::copy_n(values + j * ld, order, matrix.column(j).begin());
  if (const Index k = first_not_finite(matrix.values()); k >= 0) {
    fail(SGC_ERROR_ARGUMENT, "{}({}, {}) is {}; entries must be finite", name, k % order, k / order,
         matrix.values()[k]);
  }
  const double tolerance = symmetry_tolerance * max_abs(matrix.values());
  for_each_pair(order, [&](Index i, Index j) {
    const double upper = matrix(i, j);
    const double lower = matrix(j, i);
    if (upper == lower) return;
    require(std::abs(upper - lower) <= tolerance,
            "{} is not symmetric: ({}, {}) is {} and ({}, {}) is {}, counting from 0", name, i, j,
            upper, j, i, lower);
    matrix(i, j) = matrix(j, i) = upper / 2 + lower / 2;
  });
}

}  // namespace sgc
