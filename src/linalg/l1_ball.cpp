#include "linalg/l1_ball.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <utility>

#include "base/types.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

constexpr int most_newton_steps = 60;
// The projection may miss the radius by this share, which saves a last pass.
constexpr double radius_tolerance = 1e-11;

// This returns the size that is left after shrinking by `threshold`, and how fast it falls.
SGC_VECTORISED std::pair<double, double> remainder(View matrix, View weights, double threshold) {
  double size = 0;
  double slope = 0;
#pragma omp simd reduction(+ : size, slope)
  for (std::size_t k = 0; k < weights.size(); ++k) {
    const double left = std::abs(matrix[k]) - threshold * weights[k];
    const double weight = left > 0 ? weights[k] : 0;
    size += weight * left;
    slope += weight * weight;
  }
  return {size, slope};
}

SGC_VECTORISED void shrink(View matrix, View weights, double threshold, MutableView result) {
#pragma omp simd
  for (std::size_t k = 0; k < weights.size(); ++k) {
    const double left = std::abs(matrix[k]) - threshold * weights[k];
    result[k] = std::copysign(left > 0 ? left : 0, matrix[k]);
  }
}

}  // namespace

L1Ball::L1Ball(Index order, double radius)
    : weights_(packed_size(order), std::numbers::sqrt2), radius_(radius) {
  for (Index i = 0; i < order; ++i) weights_[packed_index(i, i)] = 1;
}

double L1Ball::size(View matrix) const { return remainder(matrix, weights_, 0).first; }

// The size is convex and piecewise linear in the threshold, so Newton's method ends on the root,
// and from the last threshold it takes two or three passes.
void L1Ball::project(View matrix, MutableView projection) {
  for (int step = 0; step < most_newton_steps; ++step) {
    const auto [size, slope] = remainder(matrix, weights_, threshold_);
    if (std::abs(size - radius_) <= radius_tolerance * radius_ ||
        (threshold_ == 0 && size < radius_))
      break;
    threshold_ = slope > 0 ? std::max(threshold_ + (size - radius_) / slope, 0.0) : 0;
  }
  shrink(matrix, weights_, threshold_, projection);
}

}  // namespace sgc
