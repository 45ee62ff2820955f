// This file implements ordered weighted ℓ1 gauges. The vertices of the unit ball are k equal
// entries 1 / (w₁ + … + wₖ).
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

class Owl final : public Gauge {
 public:
  explicit Owl(View weights) : weights_(weights.begin(), weights.end()) {}

  double sorted_value(View z) const override {
    return dot(z.first(std::min(z.size(), weights_.size())), weights_);
  }

  double sorted_maximiser(View y, MutableView z) const override {
    double y_sum = 0;
    double weight_sum = 0;
    double best = 0;
    double level = 0;
    Index count = 0;
    for (Index k = 0; k < std::ssize(y); ++k) {
      y_sum += y[k];
      weight_sum += weight(k);
      if (k > 0 && y_sum / weight_sum <= best) continue;
      best = y_sum / weight_sum;
      level = 1 / weight_sum;
      count = k + 1;
    }
    std::ranges::fill(z.first(count), level);
    std::ranges::fill(z.subspan(count), 0);
    return best;
  }

  double radius(Index dimension) const override {
    double weight_sum = 0;
    double largest = 0;
    for (Index k = 0; k < dimension; ++k) {
      weight_sum += weight(k);
      largest = std::max(largest, std::sqrt(real(k + 1)) / weight_sum);
    }
    return largest;
  }

 private:
  double weight(Index k) const { return k < std::ssize(weights_) ? weights_[k] : 0; }

  Vector weights_;
};

}  // namespace

GaugePtr owl_gauge(View weights) {
  require(!weights.empty() && weights[0] >= 1e-100 && weights[0] <= 1e100,
          "the first of the gauge's weights must lie in [1e-100, 1e100]");
  for (std::size_t k = 1; k < weights.size(); ++k) {
    require(weights[k] >= 0 && weights[k] <= weights[k - 1],
            "the gauge's weights must be nonnegative and nonincreasing, but {} follows {}",
            weights[k], weights[k - 1]);
  }
  return std::make_shared<Owl>(weights);
}

GaugePtr ky_fan_gauge(Index k) {
  require(k >= 1, "the gauge's k must be at least 1, not {}", k);
  return owl_gauge(Vector(std::min(k, limits::order), 1.0));
}

}  // namespace sgc
