// This file defines dense column-major matrices, and the packed upper triangle of a symmetric one.
#pragma once

#include <cmath>
#include <span>
#include <string_view>
#include <vector>

#include "base/types.hpp"

namespace sgc {

template <class Real>
class Dense {
 public:
  Dense() = default;
  Dense(Index rows, Index columns) : rows_(rows), columns_(columns), data_(rows * columns) {}

  // This keeps the storage, and the leading columns if the row count stays.
  void resize(Index rows, Index columns) {
    if (rows * columns > std::ssize(data_)) data_.resize(rows * columns);
    rows_ = rows;
    columns_ = columns;
  }

  Index rows() const { return rows_; }
  Index columns() const { return columns_; }
  Real* data() { return data_.data(); }
  const Real* data() const { return data_.data(); }
  Real& operator()(Index i, Index j) { return data_[i + j * rows_]; }
  Real operator()(Index i, Index j) const { return data_[i + j * rows_]; }
  std::span<Real> column(Index j) { return values().subspan(j * rows_, rows_); }
  std::span<const Real> column(Index j) const { return values().subspan(j * rows_, rows_); }
  std::span<Real> values() { return std::span(data_).first(rows_ * columns_); }
  std::span<const Real> values() const { return std::span(data_).first(rows_ * columns_); }

 private:
  Index rows_ = 0;
  Index columns_ = 0;
  std::vector<Real> data_;
};

using Matrix = Dense<double>;

constexpr Index packed_size(Index order) { return order * (order + 1) / 2; }

constexpr Index packed_index(Index i, Index j) {
  return i <= j ? packed_size(j) + i : packed_size(i) + j;
}

struct Entry {
  Index i;
  Index j;
};

// This is the inverse of packed_index, with i ≤ j.
inline Entry packed_entry(Index index) {
  const auto j = static_cast<Index>((std::sqrt(8 * real(index) + 1) - 1) / 2);
  return {index - packed_size(j), j};
}

// This gives both triangles from a packed one, and multiplies the entries off the diagonal by
// `factor`.
void unpack(View packed, Index order, double factor, Matrix& matrix);

// This gives the packed upper triangle, with its entries off the diagonal multiplied by `factor`.
void pack(const Matrix& matrix, double factor, MutableView packed);

// This copies the upper triangle onto the lower.
void mirror(Matrix& matrix);

// This adds each entry below the diagonal to its mirror image.
void add_lower_to_upper(Matrix& matrix);
// This replaces a square matrix by its symmetric part.
void symmetrise(Matrix& matrix);

void principal_submatrix(const Matrix& matrix, std::span<const Index> support, Matrix& part);

// Mirror entries may differ by this much of the largest entry, which is rounding, not intent.
inline constexpr double symmetry_tolerance = 1e-9;

// This copies a caller's matrix. It rejects one that is not finite or not symmetric, naming the
// entry.
void copy_symmetric(Index order, const double* values, Index ld, std::string_view name,
                    Matrix& matrix);

}  // namespace sgc
