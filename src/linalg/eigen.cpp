#include "linalg/eigen.hpp"

#include <lapacke.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

constexpr Index block_size = 64;
// Inverse iteration beats divide and conquer for up to one eigenvector in this many.
constexpr Index few_vectors = 12;

void check(int info, const char* routine) {
  if (info != 0) fail(SGC_ERROR_NUMERICAL, "LAPACK's {} failed with code {}", routine, info);
}

template <class T>
int length(const std::vector<T>& work) {
  return static_cast<int>(work.size());
}

template <class T>
void grow(std::vector<T>& work, Index size) {
  if (std::ssize(work) < size) work.resize(size);
}

}  // namespace

void SymmetricEigen::reduce(const Matrix& matrix) {
  const Index n = matrix.rows();
  double largest = 0;
  for (Index j = 0; j < n; ++j) {
    const View column = matrix.column(j).first(j + 1);
    if (first_not_finite(column) >= 0) fail(SGC_ERROR_NUMERICAL, "a matrix overflowed");
    largest = std::max(largest, max_abs(column));
  }
  factor_ = normalising_power(largest);
  reflectors_.resize(n, n);
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i <= j; ++i) reflectors_(i, j) = factor_ * matrix(i, j);
  }
  mirror(reflectors_);
  for (Vector* vector : {&diagonal_, &off_diagonal_, &tau_, &values_, &selected_, &scratch_}) {
    vector->resize(n);
  }
  grow(work_, block_size * (n + block_size + 1));
  grow(integers_, 6 * n + 3);
  decomposed_ = false;
  check(LAPACKE_dsytrd_work(LAPACK_COL_MAJOR, 'L', order(), reflectors_.data(), order(),
                            diagonal_.data(), off_diagonal_.data(), tau_.data(), work_.data(),
                            length(work_)),
        "dsytrd");
}

void SymmetricEigen::load_tridiagonal() {
  values_ = diagonal_;
  scratch_ = off_diagonal_;
}

double SymmetricEigen::least() { return bisect(0, 1) ? selected_[0] / factor_ : values()[0]; }

View SymmetricEigen::values() {
  if (decomposed_) return values_;
  load_tridiagonal();
  check(LAPACKE_dsterf_work(order(), values_.data(), scratch_.data()), "dsterf");
  scale(1 / factor_, values_);
  return values_;
}

View SymmetricEigen::decompose() {
  if (decomposed_) return values_;
  const Index n = order();
  tridiagonal_vectors_.resize(n, n);
  grow(work_, n * n + 4 * n + 1);
  load_tridiagonal();
  if (LAPACKE_dstedc_work(LAPACK_COL_MAJOR, 'I', order(), values_.data(), scratch_.data(),
                          tridiagonal_vectors_.data(), order(), work_.data(), length(work_),
                          integers_.data(), length(integers_)) != 0) {
    load_tridiagonal();
    check(LAPACKE_dsteqr_work(LAPACK_COL_MAJOR, 'I', order(), values_.data(), scratch_.data(),
                              tridiagonal_vectors_.data(), order(), work_.data()),
          "dsteqr");
  }
  scale(1 / factor_, values_);
  decomposed_ = true;
  return values_;
}

// Bisection can return too few eigenvalues without an error, so the count is checked.
bool SymmetricEigen::bisect(Index first, Index count) {
  const Index n = order();
  int found = 0;
  int splits = 0;
  int* const block = integers_.data();
  return LAPACKE_dstebz_work('I', 'B', order(), 0, 0, static_cast<int>(first + 1),
                             static_cast<int>(first + count), 0, diagonal_.data(),
                             off_diagonal_.data(), &found, &splits, selected_.data(), block,
                             block + n, work_.data(), block + 2 * n) == 0 &&
         found == count;
}

bool SymmetricEigen::inverse_iteration(Index first, Index count, Matrix& result) {
  const Index n = order();
  int* const block = integers_.data();
  if (!bisect(first, count) ||
      LAPACKE_dstein_work(LAPACK_COL_MAJOR, order(), diagonal_.data(), off_diagonal_.data(),
                          static_cast<int>(count), selected_.data(), block, block + n,
                          result.data(), order(), work_.data(), block + 2 * n,
                          block + 3 * n) != 0 ||
      first_not_finite(result.values()) >= 0) {
    return false;
  }
  // The pairs come grouped by the diagonal blocks of the tridiagonal matrix.
  for (Index k = 0; k < count; ++k) {
    const Index next = std::min_element(&selected_[k], selected_.data() + count) - selected_.data();
    if (next == k) continue;
    std::swap(selected_[k], selected_[next]);
    std::ranges::swap_ranges(result.column(k), result.column(next));
  }
  scale(1 / factor_, MutableView(selected_).first(count));
  return true;
}

View SymmetricEigen::vectors(Index first, Index count, Matrix& result) {
  const Index n = order();
  result.resize(n, count);
  if (count == 0) return {};
  View eigenvalues = View(selected_).first(count);
  if (decomposed_ || count * few_vectors > n || !inverse_iteration(first, count, result)) {
    eigenvalues = decompose().subspan(first, count);
    std::copy_n(tridiagonal_vectors_.column(first).begin(), n * count, result.data());
  }
  check(LAPACKE_dormtr_work(LAPACK_COL_MAJOR, 'L', 'L', 'N', order(), static_cast<int>(count),
                            reflectors_.data(), order(), tau_.data(), result.data(), order(),
                            work_.data(), length(work_)),
        "dormtr");
  return eigenvalues;
}

Matrix positive_factor(Matrix matrix) {
  // An eigenvalue below this share of the largest counts as zero.
  constexpr double rank_tolerance = 1e-9;
  SymmetricEigen eigen;
  eigen.reduce(matrix);
  const View all = eigen.decompose();
  const Index rank =
      all.end() - std::ranges::upper_bound(all, rank_tolerance * std::max(all.back(), 0.0));
  if (rank == 0) return {matrix.rows(), 0};
  const View values = eigen.vectors(matrix.rows() - rank, rank, matrix);
  for (Index k = 0; k < rank; ++k) scale(std::sqrt(values[k]), matrix.column(k));
  return matrix;
}

}  // namespace sgc
