// This file implements the ℓp gauges (Proposition 4.1). Powers are taken of ratios to the largest
// entry, so that no p and no scale overflows.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>

#include "base/error.hpp"
#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

class Lp final : public Gauge {
 public:
  explicit Lp(double p) : p_(p) {}

  double sorted_value(View z) const override {
    if (p_ == infinity) return z[0];
    double sum = 0;
    for (const double value : z) sum += std::pow(value / z[0], p_);
    return z[0] * std::pow(sum, 1 / p_);
  }

  // zᵢ ∝ yᵢ^(q − 1), where q − 1 = 1 / (p − 1).
  double sorted_maximiser(View y, MutableView z) const override {
    if (p_ == 1) {
      std::ranges::fill(z, 0);
      z[0] = 1;
      return y[0];
    }
    for (std::size_t i = 0; i < y.size(); ++i) z[i] = std::pow(y[i] / y[0], 1 / (p_ - 1));
    scale(1 / sorted_value(z), z);
    return dot(y, z);
  }

  Index rank_limit() const override { return p_ == 1 ? 1 : any_rank; }

  double radius(Index dimension) const override {
    return std::pow(real(dimension), std::max(0.5 - 1 / p_, 0.0));
  }

 private:
  double p_;
};

}  // namespace

GaugePtr lp_gauge(double p) {
  require(p >= 1, "the gauge's p must be at least 1, not {}", p);
  return std::make_shared<Lp>(p);
}

}  // namespace sgc
