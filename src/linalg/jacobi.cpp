#include "linalg/jacobi.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

constexpr Index padded_to = 8;
constexpr int most_jacobi_sweeps = 12;
// A vector that keeps less than this share of its length beside the others has merged with them.
constexpr double least_kept_length = 0.05;
// Entries off the diagonal are left once they are below this share of the largest eigenvalue. In
// single precision that is about the rounding: more is noise that spoils Anderson's history.
template <class Real>
constexpr Real negligible_entry = sizeof(Real) == sizeof(float) ? 2e-7 : 1e-13;

template <class Real>
[[gnu::always_inline]] inline Real short_dot(const Real* x, const Real* y, Index count) {
  Real sums[padded_to] = {};
  for (Index k = 0; k < count; k += padded_to) {
#pragma omp simd
    for (Index lane = 0; lane < padded_to; ++lane) sums[lane] += x[k + lane] * y[k + lane];
  }
  return ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
}

// Rotates every pair once. Pairs that follow each other share no column, so the processor overlaps
// their work. Returns a bound on what the rotations have left behind.
template <class Real>
SGC_VECTORISED Real sweep(Dense<Real>& stacked, Real* diagonal, Real threshold) {
  const Index n = stacked.columns();
  const Index half = stacked.rows() / 2;
  Real largest_entry = 0;
  Real largest_sine = 0;
  for (Index sum = 1; sum <= 2 * n - 3; ++sum) {
    for (Index p = std::max<Index>(0, sum - n + 1), q = sum - p; p < q; ++p, --q) {
      Real* __restrict x = &stacked(0, p);
      Real* __restrict y = &stacked(0, q);
      const Real entry = short_dot(x, y + half, half);
      if (!(std::abs(entry) > threshold)) continue;
      const Real gap = (diagonal[q] - diagonal[p]) / 2;
      const Real tangent = entry / (gap + std::copysign(std::sqrt(gap * gap + entry * entry), gap));
      const Real cosine = 1 / std::sqrt(1 + tangent * tangent);
      const Real sine = tangent * cosine;
      diagonal[p] -= tangent * entry;
      diagonal[q] += tangent * entry;
      for (Index k = 0; k < 2 * half; k += 2 * padded_to) {
#pragma omp simd
        for (Index i = k; i < k + 2 * padded_to; ++i) {
          const Real first = x[i];
          x[i] = cosine * first - sine * y[i];
          y[i] = sine * first + cosine * y[i];
        }
      }
      largest_entry = std::max(largest_entry, std::abs(entry));
      largest_sine = std::max(largest_sine, std::abs(sine));
    }
  }
  return largest_entry * largest_sine;
}

// Overwrites G with an upper triangular W that has WᵀG W = I, by Gram and Schmidt's method.
template <class Real>
SGC_VECTORISED bool orthonormalise(Dense<Real>& g, Dense<Real>& stacked) {
  const Index n = g.rows();
  const Index half = stacked.rows() / 2;
  std::ranges::fill(stacked.values(), 0);
  for (Index j = 0; j < n; ++j) {
    stacked(j, j) = 1;
    std::ranges::copy(g.column(j), &stacked(half, j));
  }
  for (Index j = 0; j < n; ++j) {
    Real* __restrict x = &stacked(0, j);
    if (!(x[half + j] > least_kept_length * least_kept_length)) return false;
    const Real factor = 1 / std::sqrt(x[half + j]);
    for (Index i = 0; i < 2 * half; ++i) x[i] *= factor;
    for (Index k = j + 1; k < n; ++k) {
      Real* __restrict y = &stacked(0, k);
      const Real overlap = x[half + k];
      for (Index first = 0; first < 2 * half; first += 2 * padded_to) {
#pragma omp simd
        for (Index i = first; i < first + 2 * padded_to; ++i) y[i] -= overlap * x[i];
      }
    }
    std::copy_n(x, n, &g(0, j));
  }
  return true;
}

}  // namespace

template <class Real>
bool Jacobi<Real>::start(const Dense<Real>& h, Dense<Real>& g) {
  const Index n = h.rows();
  const Index half = (n + padded_to - 1) / padded_to * padded_to;
  stacked_.resize(2 * half, n);
  if (!orthonormalise(g, stacked_)) return false;
  times(h, g, image_);
  diagonal_.resize(n);
  for (Index j = 0; j < n; ++j) {
    std::ranges::copy(image_.column(j), &stacked_(half, j));
    diagonal_[j] = short_dot(&stacked_(0, j), &stacked_(half, j), half);
  }
  return std::ranges::all_of(diagonal_, [](Real value) { return std::isfinite(value * value); });
}

template <class Real>
View Jacobi<Real>::solve(const Dense<Real>& h, Dense<Real>& g) {
  if (!start(h, g)) return {};
  const auto [least, most] = std::ranges::minmax(diagonal_);
  const Real threshold = negligible_entry<Real> * std::max(-least, most);
  for (int count = 0; sweep(stacked_, diagonal_.data(), threshold) > 10 * threshold; ++count) {
    if (count == most_jacobi_sweeps) return {};
  }
  order_.resize(diagonal_.size());
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::sort(order_, {}, [&](Index j) { return diagonal_[j]; });
  values_.clear();
  for (const Index j : order_) {
    std::copy_n(&stacked_(0, j), g.rows(), &g(0, std::ssize(values_)));
    values_.push_back(diagonal_[j]);
  }
  return values_;
}

template class Jacobi<float>;
template class Jacobi<double>;

}  // namespace sgc
