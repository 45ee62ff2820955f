#include "engines/interior/metric.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"

namespace sgc {

Metric::Metric(const StandardForm& form, const Pair& point, Blocks z_factors)
    : form_(form),
      point_(point),
      inverse_(std::move(z_factors)),
      stiffness_(form.flat.size()),
      scalings_(form.cones.empty() ? 0 : form.flat.size()) {
  std::ranges::for_each(inverse_, cholesky_inverse);
  for (Index k = 0, signs = form.signs(); k < signs; ++k)
    stiffness_[k] = point.z.flat[k] / point.x.flat[k];
  cones_.reserve(form.cones.size());
  for (const SecondOrderCone& cone : form.cones) {
    const double eta =
        cones_.emplace_back(cone.of(point.x.flat), cone.of(point.z.flat), cone.in(scalings_)).eta();
    std::ranges::fill(cone.in(stiffness_), 1 / (eta * eta));
  }
}

double Metric::imbalance() const {
  return (1 + std::max(max_abs(point_.x.flat), max_abs(point_.u))) / (1 + max_abs(point_.y));
}

void Metric::apply(double power, MutableView flat) const {
  for (Index k = 0, signs = form_.signs(); k < signs; ++k)
    flat[k] = power > 0 ? flat[k] / stiffness_[k] : flat[k] * stiffness_[k];
  for (std::size_t c = 0; c < cones_.size(); ++c) {
    for (int count = 0; count < 2; ++count) cones_[c].apply(power, form_.cones[c].in(flat));
  }
}

Vector Metric::flat_aim(double target, const Pair* predictor) const {
  const Vector& x = point_.x.flat;
  const Vector& z = point_.z.flat;
  Vector aim = predictor != nullptr ? predictor->x.flat : Vector(x.size());
  Vector dz = predictor != nullptr ? predictor->z.flat : aim;
  for (Index k = 0, signs = form_.signs(); k < signs; ++k)
    aim[k] = (target - aim[k] * dz[k]) / x[k] - z[k];
  for (std::size_t c = 0; c < cones_.size(); ++c) {
    const SecondOrderCone& cone = form_.cones[c];
    if (predictor != nullptr) cones_[c].second_order_term(cone.of(z), cone.in(aim), cone.in(dz));
    for (Index k = cone.first; k < cone.first + cone.size; ++k) aim[k] = -aim[k] - z[k];
    add_inverse_in_cone(target, cone.of(x), cone.in(aim));
  }
  return aim;
}

}  // namespace sgc
