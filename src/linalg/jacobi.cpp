#include "linalg/jacobi.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/packet.hpp"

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

// The square of this is still a normal float.
constexpr double least_threshold = 1e-18;

// Angles below this are turned all at once, to second order, which takes two small products.
constexpr double small_angle = 0.04;
// A larger angle that the sweeps have left is held below this.
constexpr double largest_left_angle = 0.25;

// Sweeps end once one has rotated fewer pairs than this for each column.
constexpr double few_rotations = 0.2;

// This rotates each pair whose angle is not small, and returns their number.
template <class Real>
SGC_VECTORISED Index sweep(Dense<Real>& stacked, Real* diagonal, Real threshold) {
  const Index n = stacked.columns();
  const Index half = stacked.rows() / 2;
  const auto angle = static_cast<Real>(small_angle);
  Index rotations = 0;
  for (Index q = 1; q < n; ++q) {
    Real* __restrict y = &stacked(0, q);
    for (Index p = 0; p < q; ++p) {
      const Real entry = y[half + p];
      const Real gap = (diagonal[q] - diagonal[p]) / 2;
      if (!(std::abs(entry) > 2 * angle * std::abs(gap) + threshold)) continue;
      const Real tangent = entry / (gap + std::copysign(std::sqrt(gap * gap + entry * entry), gap));
      const Real cosine = 1 / std::sqrt(1 + tangent * tangent);
      const Real sine = tangent * cosine;
      diagonal[p] -= tangent * entry;
      diagonal[q] += tangent * entry;
      Real* __restrict x = &stacked(0, p);
      x[half + p] = x[half + q] = y[half + p] = y[half + q] = 0;
      for (Index k = 0; k < 2 * half; k += 2 * padded_to) {
#pragma omp simd
        for (Index i = k; i < k + 2 * padded_to; ++i) {
          const Real first = x[i];
          x[i] = cosine * first - sine * y[i];
          y[i] = sine * first + cosine * y[i];
        }
      }
      for (Index i = 0; i < n; ++i) {
        if (i == p || i == q) continue;
        stacked(half + p, i) = x[half + i];
        stacked(half + q, i) = y[half + i];
      }
      ++rotations;
    }
  }
  return rotations;
}

// This gives the angle of each entry of one column, and returns what those add to its eigenvalue.
template <class Real>
SGC_VECTORISED Real find_angles(const Real* entries, const Real* diagonal, Index n, Real own,
                                Real threshold, Real* __restrict angles) {
  const auto damping = static_cast<Real>(0.25 / (largest_left_angle * largest_left_angle));
  Real shift = 0;
#pragma omp simd reduction(+ : shift)
  for (Index p = 0; p < n; ++p) {
    const Real gap = own - diagonal[p];
    angles[p] =
        entries[p] * gap / (gap * gap + damping * entries[p] * entries[p] + threshold * threshold);
    shift += angles[p] * entries[p];
  }
  return shift;
}

// This overwrites G with an upper triangular W that has WᵀG W = I, by Gram and Schmidt's method.
// Beside column j of W, which ends at row j, stands that of G W, which begins there.
template <class Real>
SGC_VECTORISED bool orthonormalise(Dense<Real>& g, Dense<Real>& stacked) {
  using Lanes = Packet<Real>;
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
    for (Index i = 0; i < 2 * half; i += Lanes::size) *Lanes::at(x + i) *= factor;
    const Index border = j / Lanes::size * Lanes::size;
    for (Index k = j + 1; k < n; ++k) {
      Real* __restrict y = &stacked(0, k);
      const Real overlap = x[half + k];
      for (Index i = 0; i <= border; i += Lanes::size)
        *Lanes::at(y + i) -= overlap * *Lanes::at(x + i);
      for (Index i = half + k / Lanes::size * Lanes::size; i < 2 * half; i += Lanes::size)
        *Lanes::at(y + i) -= overlap * *Lanes::at(x + i);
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
  transposed_times(g, image_, turn_);
  diagonal_.resize(n);
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < j; ++i)
      stacked_(half + i, j) = stacked_(half + j, i) = (turn_(i, j) + turn_(j, i)) / 2;
    stacked_(half + j, j) = 0;
    diagonal_[j] = turn_(j, j);
  }
  return std::ranges::all_of(diagonal_, [](Real value) { return std::isfinite(value * value); });
}

// With the angles K, which are skew, the turn is I + K + K² / 2.
template <class Real>
void Jacobi<Real>::turn_by_small_angles(Real threshold, Dense<Real>& vectors) {
  const Index n = stacked_.columns();
  angles_.resize(n, n);
  unsorted_.resize(n);
  for (Index j = 0; j < n; ++j) {
    unsorted_[j] = diagonal_[j] + find_angles(&stacked_(stacked_.rows() / 2, j), diagonal_.data(),
                                              n, diagonal_[j], threshold, &angles_(0, j));
    std::copy_n(&stacked_(0, j), n, &vectors(0, j));
  }
  turn_ = angles_;
  times(angles_, angles_, turn_, Real{0.5}, Real{1});
  for (Index j = 0; j < n; ++j) turn_(j, j) += 1;
  times(vectors, turn_, image_);
}

template <class Real>
View Jacobi<Real>::solve(const Dense<Real>& h, Dense<Real>& g) {
  if (!start(h, g)) return {};
  const auto [least, most] = std::ranges::minmax(diagonal_);
  const Real threshold =
      std::max<Real>(negligible_entry<Real> * std::max(-least, most), least_threshold);
  for (int count = 0;
       real(sweep(stacked_, diagonal_.data(), threshold)) > few_rotations * real(g.rows());
       ++count) {
    if (count == most_jacobi_sweeps) return {};
  }
  turn_by_small_angles(threshold, g);
  order_.resize(diagonal_.size());
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::sort(order_, {}, [&](Index j) { return unsorted_[j]; });
  values_.clear();
  for (const Index j : order_) {
    std::ranges::copy(image_.column(j), &g(0, std::ssize(values_)));
    values_.push_back(unsorted_[j]);
  }
  return values_;
}

template class Jacobi<float>;
template class Jacobi<double>;

}  // namespace sgc
