#include "linalg/anderson.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// More memory saves steps, and costs two passes over the vector for each slot.
Index memory_for(Index dimension) { return dimension < 1500 ? 20 : 10; }
// An extrapolation is undone if the next step is longer by this factor.
constexpr double tolerated_growth = 2;
// This damps the least-squares problem, at the level of the history's own rounding.
constexpr double regularisation = 1e-6;
// Vectors are processed in pieces that stay in the first-level cache across the history.
constexpr Index piece = 1024;
// This keeps a step that hardly changes, as in a diverging run, from a wild leap.
constexpr double leap_damping = 1e-8;

SGC_VECTORISED void take_differences(Index count, const double* point, const double* step,
                                     double* last_step, double* last_image, float* step_change,
                                     float* image_change) {
#pragma omp simd
  for (Index k = 0; k < count; ++k) {
    const double image = point[k] + step[k];
    step_change[k] = static_cast<float>(step[k] - last_step[k]);
    image_change[k] = static_cast<float>(image - last_image[k]);
    last_step[k] = step[k];
    last_image[k] = image;
  }
}

SGC_VECTORISED void two_dots(Index count, const float* x, const float* change, const float* step,
                             double& with_change, double& with_step) {
  float first = 0;
  float second = 0;
#pragma omp simd reduction(+ : first, second)
  for (Index k = 0; k < count; ++k) {
    first += x[k] * change[k];
    second += x[k] * step[k];
  }
  with_change += first;
  with_step += second;
}

// This sets the point to the image less the weighted changes. It returns how far that took the
// point back along the step, times the step's length.
SGC_VECTORISED double extrapolate(const Dense<float>& changes, View weights, View image, View step,
                                  MutableView point) {
  double retreat = 0;
  for (Index first = 0; first < std::ssize(point); first += piece) {
    const Index count = std::min(piece, std::ssize(point) - first);
    std::array<float, piece> sum{};
    for (Index slot = 0; slot < std::ssize(weights); ++slot) {
      const auto weight = static_cast<float>(weights[slot]);
      const float* change = &changes.column(slot)[first];
      for (Index k = 0; k < count; ++k) sum[k] += weight * change[k];
    }
#pragma omp simd reduction(+ : retreat)
    for (Index k = 0; k < count; ++k) {
      point[first + k] = image[first + k] - sum[k];
      retreat += sum[k] * step[first + k];
    }
  }
  return retreat;
}

}  // namespace

void Anderson::reset(Index dimension) {
  const Index memory = memory_for(dimension);
  step_changes_.resize(dimension, memory);
  image_changes_.resize(dimension, memory);
  last_step_.resize(dimension);
  last_image_.resize(dimension);
  gram_.resize(memory, memory);
  calls_ = 0;
  extrapolated_ = false;
}

void Anderson::remember(View point, View step) {
  const Index memory = gram_.rows();
  const Index slot = std::max<Index>(calls_ - 1, 0) % memory;
  stored_ = std::min(calls_++, memory);
  overlaps_.assign(stored_, 0);
  std::ranges::fill(gram_.column(slot), 0);
  std::array<float, piece> short_step{};
  for (Index first = 0; first < std::ssize(point); first += piece) {
    const Index count = std::min(piece, std::ssize(point) - first);
    float* change = &step_changes_(first, slot);
    take_differences(count, &point[first], &step[first], &last_step_[first], &last_image_[first],
                     change, &image_changes_(first, slot));
    std::copy_n(&step[first], count, short_step.begin());
    for (Index other = 0; other < stored_; ++other) {
      two_dots(count, &step_changes_(first, other), change, short_step.data(), gram_(other, slot),
               overlaps_[other]);
    }
  }
  for (Index other = 0; other < stored_; ++other) gram_(slot, other) = gram_(other, slot);
}

bool Anderson::solve_weights() {
  factor_.resize(stored_, stored_);
  for (Index j = 0; j < stored_; ++j) {
    for (Index i = 0; i <= j; ++i) factor_(i, j) = gram_(i, j);
    factor_(j, j) += regularisation * gram_(j, j) + leap_damping * last_length_ * last_length_;
  }
  if (stored_ == 0 || !cholesky(factor_)) return false;
  weights_ = overlaps_;
  cholesky_solve(factor_, weights_);
  return first_not_finite(weights_) < 0;
}

void Anderson::advance(MutableView point, View step) {
  const double length = std::sqrt(dot(step, step));
  if (extrapolated_ && !(length <= tolerated_growth * last_length_)) {
    std::ranges::copy(last_image_, point.begin());
    reset(std::ssize(point));
    return;
  }
  last_length_ = length;
  remember(point, step);
  extrapolated_ = solve_weights();
  const double retreat = extrapolate(image_changes_, extrapolated_ ? View(weights_) : View(),
                                     last_image_, step, point);
  // The map is nonexpansive, so every fixed point lies at least half a step ahead. Projecting on
  // that half-space brings the point nearer to them all, and keeps the extrapolation from standing
  // still.
  const double shortfall = retreat / (length * length) - 0.5;
  if (shortfall > 0) add_scaled(shortfall, step, point);
}

}  // namespace sgc
