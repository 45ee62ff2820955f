#include "linalg/blas.hpp"

#include <cblas.h>
#include <lapacke.h>

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

template <class Real>
struct Routines;

template <>
struct Routines<float> {
  static constexpr auto gemm = cblas_sgemm;
  static constexpr auto symm = cblas_ssymm;
  static constexpr auto syrk = cblas_ssyrk;
  static constexpr auto potrf = LAPACKE_spotrf_work;
};

template <>
struct Routines<double> {
  static constexpr auto gemm = cblas_dgemm;
  static constexpr auto symm = cblas_dsymm;
  static constexpr auto syrk = cblas_dsyrk;
  static constexpr auto potrf = LAPACKE_dpotrf_work;
};

template <class Real>
int rows(const Dense<Real>& a) {
  return static_cast<int>(a.rows());
}

template <class Real>
int columns(const Dense<Real>& a) {
  return static_cast<int>(a.columns());
}

// A leading dimension of zero would reach xerbla, which prints.
template <class Real>
int ld(const Dense<Real>& a) {
  return std::max(rows(a), 1);
}

}  // namespace

template <class Real>
void symmetric_times(const Dense<Real>& a, const Dense<Real>& b, Dense<Real>& c) {
  c.resize(b.rows(), b.columns());
  Routines<Real>::symm(CblasColMajor, CblasLeft, CblasUpper, rows(c), columns(c), 1, a.data(),
                       ld(a), b.data(), ld(b), 0, c.data(), ld(c));
}

template <class Real>
void times(const Dense<Real>& a, const Dense<Real>& b, Dense<Real>& c, Real alpha, Real beta) {
  c.resize(a.rows(), b.columns());
  Routines<Real>::gemm(CblasColMajor, CblasNoTrans, CblasNoTrans, rows(c), columns(c), columns(a),
                       alpha, a.data(), ld(a), b.data(), ld(b), beta, c.data(), ld(c));
}

template <class Real>
void transposed_times(const Dense<Real>& a, const Dense<Real>& b, Dense<Real>& c) {
  c.resize(a.columns(), b.columns());
  Routines<Real>::gemm(CblasColMajor, CblasTrans, CblasNoTrans, rows(c), columns(c), rows(a), 1,
                       a.data(), ld(a), b.data(), ld(b), 0, c.data(), ld(c));
}

template <class Real>
void outer_product(const Dense<Real>& f, Dense<Real>& c) {
  c.resize(f.rows(), f.rows());
  if (f.columns() == 0) {
    std::ranges::fill(c.values(), Real{0});
    return;
  }
  Routines<Real>::syrk(CblasColMajor, CblasUpper, CblasNoTrans, rows(c), columns(f), 1, f.data(),
                       ld(f), 0, c.data(), ld(c));
}

void subtract_symmetric_product(const Matrix& a, const Matrix& b, Matrix& c) {
  cblas_dsyr2k(CblasColMajor, CblasUpper, CblasNoTrans, rows(c), columns(a), -1, a.data(), ld(a),
               b.data(), ld(b), 1, c.data(), ld(c));
}

void symmetric_times(const Matrix& a, View x, MutableView y) {
  cblas_dsymv(CblasColMajor, CblasUpper, rows(a), 1, a.data(), ld(a), x.data(), 1, 0, y.data(), 1);
}

void transposed_times(const Matrix& a, View x, MutableView y) {
  cblas_dgemv(CblasColMajor, CblasTrans, rows(a), columns(a), 1, a.data(), ld(a), x.data(), 1, 0,
              y.data(), 1);
}

void add_times(double alpha, const Matrix& a, View x, MutableView y) {
  cblas_dgemv(CblasColMajor, CblasNoTrans, rows(a), columns(a), alpha, a.data(), ld(a), x.data(), 1,
              1, y.data(), 1);
}

template <class Real>
bool cholesky(Dense<Real>& a) {
  if (Routines<Real>::potrf(LAPACK_COL_MAJOR, 'U', rows(a), a.data(), ld(a)) != 0) return false;
  // Not every implementation stops at a NaN; one anywhere in a column reaches its pivot.
  for (Index i = 0; i < a.rows(); ++i) {
    if (!(a(i, i) > 0 && std::isfinite(a(i, i)))) return false;
  }
  return true;
}

bool eliminate_rows(Matrix& panel) {
  if (!cholesky(panel)) return false;
  if (panel.columns() == panel.rows()) return true;
  cblas_dtrsm(CblasColMajor, CblasLeft, CblasUpper, CblasTrans, CblasNonUnit, rows(panel),
              columns(panel) - rows(panel), 1, panel.data(), ld(panel), &panel(0, panel.rows()),
              ld(panel));
  return true;
}

void column_products(const Matrix& a, Index first, Index count, Matrix& c) {
  c.resize(count, a.columns() - first);
  const double* w = a.column(first).data();
  cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, rows(c), columns(c), rows(a), 1, w, ld(a), w,
              ld(a), 0, c.data(), ld(c));
}

void cholesky_solve(const Matrix& r, MutableView b) {
  for (const bool transposed : {true, false}) triangular_solve(r, transposed, b);
}

void triangular_solve(const Matrix& r, bool transposed, MutableView b) {
  cblas_dtrsv(CblasColMajor, CblasUpper, transposed ? CblasTrans : CblasNoTrans, CblasNonUnit,
              rows(r), r.data(), ld(r), b.data(), 1);
}

void transposed_triangular_solve(const Matrix& r, Matrix& b) {
  cblas_dtrsm(CblasColMajor, CblasLeft, CblasUpper, CblasTrans, CblasNonUnit, rows(b), columns(b),
              1, r.data(), ld(r), b.data(), ld(b));
}

void cholesky_inverse(Matrix& r) {
  LAPACKE_dpotri_work(LAPACK_COL_MAJOR, 'U', rows(r), r.data(), ld(r));
  mirror(r);
}

void times_transposed(const Matrix& a, const Matrix& b, Matrix& c) {
  c.resize(a.rows(), b.rows());
  cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, rows(c), columns(c), columns(a), 1, a.data(),
              ld(a), b.data(), ld(b), 0, c.data(), ld(c));
}

void subtract_product(Window a, Window b, double keep, double* c) {
  const auto narrow = [](Index value) { return static_cast<int>(value); };
  cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, narrow(a.rows), narrow(b.columns),
              narrow(a.columns), -1, a.values, narrow(a.stride), b.values, narrow(b.stride), keep,
              c, narrow(a.rows));
}

void make_orthogonal(Matrix& a) {
  const int n = rows(a);
  Matrix left(n, n), right(n, n);
  Vector values(n), work(70 * n + 1);
  if (first_not_finite(a.values()) >= 0 ||
      LAPACKE_dgesvd_work(LAPACK_COL_MAJOR, 'A', 'A', n, n, a.data(), ld(a), values.data(),
                          left.data(), ld(a), right.data(), ld(a), work.data(),
                          static_cast<int>(work.size())) != 0)
    fail(SGC_ERROR_NUMERICAL, "a singular value decomposition failed");
  times(left, right, a);
}

Index blas_threads() { return openblas_get_num_threads(); }
void set_blas_threads(Index count) { openblas_set_num_threads(static_cast<int>(count)); }

template void symmetric_times(const Dense<float>&, const Dense<float>&, Dense<float>&);
template void symmetric_times(const Matrix&, const Matrix&, Matrix&);
template void times(const Dense<float>&, const Dense<float>&, Dense<float>&, float, float);
template void times(const Matrix&, const Matrix&, Matrix&, double, double);
template void transposed_times(const Dense<float>&, const Dense<float>&, Dense<float>&);
template void transposed_times(const Matrix&, const Matrix&, Matrix&);
template void outer_product(const Dense<float>&, Dense<float>&);
template void outer_product(const Matrix&, Matrix&);
template bool cholesky(Dense<float>&);
template bool cholesky(Matrix&);

}  // namespace sgc
