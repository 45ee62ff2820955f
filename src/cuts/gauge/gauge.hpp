// This file defines symmetric gauges φ (Definition 2.2 of the paper).
//
// A gauge ignores order and sign, so an implementation sees only sorted input: positive entries in
// nonincreasing order, at least one. It stands for every dimension at once, by padding with zeros.
#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <string_view>

#include "base/types.hpp"

namespace sgc {

inline constexpr Index any_rank = std::numeric_limits<Index>::max();

class Gauge {
 public:
  virtual ~Gauge() = default;

  // This returns φ(z) for sorted z.
  virtual double sorted_value(View z) const = 0;
  // For sorted y, this writes z ∈ argmax {yᵀz : z ≥ 0, φ(z) ≤ 1} and returns φ°(y) = yᵀz.
  virtual double sorted_maximiser(View y, MutableView z) const = 0;
  // This returns the most nonzeros that a maximiser has, and so the most eigenpairs that a
  // separator needs.
  virtual Index rank_limit() const { return any_rank; }
  // This returns the largest ‖z‖₂ in the unit ball of this dimension, or an upper bound on it.
  virtual double radius(Index dimension) const;

  // These three take any vector, and give φ, φ° and a maximiser.
  double value(View z) const;
  double dual(View y) const;
  double maximiser(View y, MutableView z) const;

  // This returns φ° of a vector of `count` ones.
  double dual_of_ones(Index count) const { return dual(Vector(count, 1.0)); }
};

using GaugePtr = std::shared_ptr<const Gauge>;

GaugePtr lp_gauge(double p);
// This returns the gauge Σ wᵢ |z|₍ᵢ₎, with the weights continued by zeros.
GaugePtr owl_gauge(View weights);
GaugePtr ky_fan_gauge(Index k);
GaugePtr ky_fan_dual_gauge(Index k);
// This returns φ^⟨k⟩ (Proposition 4.8).
GaugePtr rank_limited_gauge(GaugePtr base, Index k);
// This returns a caller's gauge, whose answers are checked. `value` may be empty.
GaugePtr custom_gauge(std::function<double(View, MutableView)> maximiser,
                      std::function<double(View)> value);

// This returns the gauge that a text names: a number p, "inf", "kyfan:K", "kyfan-dual:K" or
// "owl:w1,w2,…".
GaugePtr parse_gauge(std::string_view text);

}  // namespace sgc
