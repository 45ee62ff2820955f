// A metric is the map H by which a change of Z moves X at one point, so that X Z stays as it is. On
// a block it is V ↦ sym(X V Z⁻¹), on a sign x / z, and on a second-order cone Nesterov and Todd's
// W².
#pragma once

#include <span>
#include <vector>

#include "base/types.hpp"
#include "engines/interior/second_order.hpp"
#include "engines/interior/standard_form.hpp"

namespace sgc {

class Metric {
 public:
  // The form and the point must outlive it.
  Metric(const StandardForm& form, const Pair& point, Blocks z_factors);
  Metric(const Metric&) = delete;
  Metric& operator=(const Metric&) = delete;

  const Blocks& x() const { return point_.x.blocks; }
  const Blocks& inverse() const { return inverse_; }
  // These are z / x on the signs, and η⁻² on the members of a cone.
  View stiffness() const { return stiffness_; }
  std::span<const ConeScaling> cones() const { return cones_; }
  // This is how many times larger the multipliers are than y.
  double imbalance() const;

  // This multiplies the flat part by H, or by its inverse if the power is −1.
  void apply(double power, MutableView flat) const;
  // This returns the flat Δz + H⁻¹ Δx of a step towards X Z = target × I. The predictor may be
  // null.
  Vector flat_aim(double target, const Pair* predictor) const;

 private:
  const StandardForm& form_;
  const Pair& point_;
  Blocks inverse_;
  Vector stiffness_, scalings_;
  std::vector<ConeScaling> cones_;
};

}  // namespace sgc
