#include "proof/reduced_form.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "base/memory.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/largest.hpp"

namespace sgc {
namespace {

// A diagonal entry or a weight is at least this share of the largest. The margins for rounding then
// cover all underflow, and no scale overflows.
constexpr double least_relative_size = 1e-100;

SGC_VECTORISED void multiply_entries(View a, View b, MutableView product) {
#pragma omp simd
  for (std::size_t k = 0; k < product.size(); ++k) product[k] = a[k] * b[k];
}

// Each entry comes as what elimination takes off it, and leaves as the size of the rest, scaled.
SGC_VECTORISED void finish_column(View given, std::span<const Index> open, double unit, View scales,
                                  double own_scale, MutableView entries) {
#pragma omp simd
  for (std::size_t k = 0; k < entries.size(); ++k)
    entries[k] = std::abs(unit * given[open[k]] - entries[k]) * (scales[k] * own_scale);
}

}  // namespace

// Elimination is exact for a matrix whose entries differ by at most γ √(Aᵢᵢ Aⱼⱼ) on any support
// that passes a test (Higham, Lemma 8.4). On s variables, a share s γ of the diagonal pays for
// that.
bool ReducedForm::reduce(const LiveForm& form) {
  const Index first = form.eliminated;
  const std::span<const Index> open = form.live.subspan(first);
  const Index count = std::ssize(open);
  room_ = std::min(form.room, count);
  const double unit = normalising_power(max_abs(form.diagonal));
  const double kept = unit * (1 - 2 * real(first + room_) * real(first + 6) * epsilon);
  for (culprit_ = 0; culprit_ < std::ssize(form.live); ++culprit_) {
    if (!(kept * form.diagonal[culprit_] > least_relative_size)) return false;
  }
  culprit_ = -1;

  MemoryNeed{sizeof(double) * real(count * count), "the test of a sparse form"}.check();
  panel_.resize(first, first + count);
  for (Index j = 0; j < first + count; ++j) {
    for (Index i = 0; i < first; ++i)
      panel_(i, j) =
          i == j ? kept * form.diagonal[i] : unit * form.matrix(form.live[j], form.live[i]);
  }
  if (first > 0 && (!eliminate_rows(panel_) || first_not_finite(panel_.values()) >= 0))
    return false;

  scales_.resize(count);
  for (Index k = 0; k < count; ++k) {
    const View taken = panel_.column(first + k);
    const double left = kept * form.diagonal[first + k] - dot(taken, taken);
    if (!(left > least_relative_size)) {
      culprit_ = first + k;
      return false;
    }
    scales_[k] = 1 / std::sqrt(left);
  }

  sizes_.resize(count, count);
  if (first > 0 && count > 0) column_products(panel_, first, count, sizes_);
  for (Index k = 0; k < count; ++k) {
    if (first == 0) std::ranges::fill(sizes_.column(k), 0);
    finish_column(form.matrix.column(open[k]), open, unit, scales_, scales_[k], sizes_.column(k));
    sizes_(k, k) = 0;
  }
  sums_.resize(count);
  row_.resize(count);
  return true;
}

// A ratio is the result of two sums and a few more operations, all on numbers of one sign.
double ReducedForm::lifted(double ratio) const {
  return ratio * (1 + 4 * epsilon * real(sizes_.rows() + 20));
}

double ReducedForm::norm_ratio() {
  if (room_ <= 1) return 0;
  for (Index k = 0; k < sizes_.rows(); ++k) {
    multiply_entries(sizes_.column(k), sizes_.column(k), row_);
    sums_[k] = sum_of_largest(row_, room_ - 1, tolerance_);
  }
  return lifted(sum_of_largest(sums_, room_, tolerance_) * real(room_ - 1) / real(room_));
}

// Any positive weights make a valid test, so those that are used need not be exactly the caller's.
double ReducedForm::row_ratio(View weights) {
  if (room_ <= 1) return 0;
  const double unit = normalising_power(max_abs(weights));
  weights_.resize(weights.size());
  for (std::size_t k = 0; k < weights.size(); ++k)
    weights_[k] = std::max(unit * weights[k] / scales_[k], least_relative_size);
  double ratio = 0;
  for (Index k = 0; k < sizes_.rows(); ++k) {
    multiply_entries(sizes_.column(k), weights_, row_);
    sums_[k] = sum_of_largest(row_, room_ - 1, tolerance_);
    ratio = std::max(ratio, sums_[k] / weights_[k]);
  }
  return lifted(ratio);
}

double ReducedForm::mean_row_ratio() const {
  return dot(sums_, weights_) / dot(weights_, weights_);
}

}  // namespace sgc
