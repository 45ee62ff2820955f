#include "linalg/tracker.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"

namespace sgc {
namespace {

// Vectors turn independently, and this limit on the angle keeps them from merging.
constexpr double widest_turn = 0.7;

template <class From, class To>
void convert(const Dense<From>& from, Dense<To>& to) {
  to.resize(from.rows(), from.columns());
  std::copy(from.values().begin(), from.values().end(), to.data());
}

template <class From, class To>
SGC_VECTORISED void scaled_copy(const From* from, Index count, double factor, To* to) {
#pragma omp simd
  for (Index k = 0; k < count; ++k) to[k] = static_cast<To>(factor * from[k]);
}

// This rotates u, with image au and Rayleigh quotient θ, to the best vector in the span of u and r.
template <class Real>
SGC_VECTORISED void rotate(Index n, double theta, Real* u, Real* au, const Real* r,
                           const Real* ar) {
  Real square = 0;
  Real curvature = 0;
#pragma omp simd reduction(+ : square, curvature)
  for (Index i = 0; i < n; ++i) {
    square += r[i] * r[i];
    curvature += r[i] * ar[i];
  }
  const double length = std::sqrt(square);
  // A residual of rounding noise has no direction, and need not be orthogonal to u.
  if (!(length > 1e-18 + 16 * std::numeric_limits<Real>::epsilon() * std::abs(theta))) return;
  const double angle =
      std::min(std::atan2(2 * length, theta - curvature / square) / 2, widest_turn);
  const auto keep = static_cast<Real>(std::cos(angle));
  const auto take = static_cast<Real>(std::sin(angle) / length);
#pragma omp simd
  for (Index i = 0; i < n; ++i) {
    u[i] = keep * u[i] + take * r[i];
    au[i] = keep * au[i] + take * ar[i];
  }
}

}  // namespace

template <class Real>
void Tracker<Real>::start(const Matrix& vectors) {
  convert(vectors, basis_);
}

// This is one step of steepest ascent on each vector's Rayleigh quotient, with an exact line
// search. The small eigenproblem that follows then has order k, where block Rayleigh–Ritz would
// need 2k.
template <class Real>
void Tracker<Real>::ascend() {
  transposed_times(basis_, images_, small_);
  convert(images_, residuals_);
  times(basis_, small_, residuals_, Real{-1}, Real{1});
  symmetric_times(matrix_, residuals_, residual_images_);
  for (Index k = 0; k < basis_.columns(); ++k) {
    rotate(basis_.rows(), small_(k, k), &basis_(0, k), &images_(0, k), &residuals_(0, k),
           &residual_images_(0, k));
  }
}

template <class Real>
View Tracker<Real>::rayleigh_ritz() {
  transposed_times(basis_, basis_, coordinates_);
  transposed_times(basis_, images_, small_);
  const View values = jacobi_.solve(small_, coordinates_);
  if (values.empty()) return {};
  times(basis_, coordinates_, residuals_);
  std::swap(basis_, residuals_);
  return values;
}

template <class Real>
View Tracker<Real>::follow(View matrix, double sign) {
  const Index n = basis_.rows();
  matrix_.resize(n, n);
  for (Index j = 0; j < n; ++j) {
    scaled_copy(&matrix[packed_size(j)], j, sign / std::numbers::sqrt2, &matrix_(0, j));
    matrix_(j, j) = static_cast<Real>(sign * matrix[packed_index(j, j)]);
  }
  symmetric_times(matrix_, basis_, images_);
  ascend();
  return rayleigh_ritz();
}

template <class Real>
void Tracker<Real>::drop(Index count) {
  const auto kept = basis_.values().subspan(count * basis_.rows());
  std::copy(kept.begin(), kept.end(), basis_.data());
  basis_.resize(basis_.rows(), basis_.columns() - count);
}

template <class Real>
void Tracker<Real>::assemble(View weights, MutableView matrix) {
  const Index n = basis_.rows();
  const Index rank = std::ssize(weights);
  residuals_.resize(n, rank);
  for (Index k = 0; k < rank; ++k) {
    scaled_copy(&basis_(0, basis_.columns() - rank + k), n, std::sqrt(weights[k]),
                &residuals_(0, k));
  }
  outer_product(residuals_, matrix_);
  for (Index j = 0; j < n; ++j) {
    scaled_copy(&matrix_(0, j), j, std::numbers::sqrt2, &matrix[packed_size(j)]);
    matrix[packed_index(j, j)] = matrix_(j, j);
  }
}

template class Tracker<float>;
template class Tracker<double>;

}  // namespace sgc
