#include "engines/interior/second_order.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "base/types.hpp"

namespace sgc {
namespace {

// Most cones are too short for a call to a vector kernel.
double tail_product(View a, View b) {
  double sum = 0;
  for (std::size_t k = 1; k < a.size(); ++k) sum += a[k] * b[k];
  return sum;
}

double determinant(View x) {
  const double tail = std::sqrt(tail_product(x, x));
  return (x[0] - tail) * (x[0] + tail);
}

}  // namespace

double least_in_cone(View x) { return x[0] - std::sqrt(tail_product(x, x)); }

// The map that takes x to the identity takes the change to ρ, whose least eigenvalue ends the step.
double longest_step_in_cone(View x, View change) {
  const double root = std::sqrt(determinant(x));
  const double head = (x[0] * change[0] - tail_product(x, change)) / root;
  const double pull = (head + change[0]) / (x[0] + root);
  double squares = 0;
  for (std::size_t k = 1; k < x.size(); ++k) squares += std::pow(change[k] - pull * x[k], 2);
  const double fall = std::sqrt(squares) - head;
  return fall > 0 ? root / fall : infinity;
}

ConeScaling::ConeScaling(View x, View z, MutableView w) : w_(w) {
  const double x_root = std::sqrt(determinant(x));
  const double z_root = std::sqrt(determinant(z));
  const double gamma = std::sqrt((1 + (x[0] * z[0] + tail_product(x, z)) / (x_root * z_root)) / 2);
  for (std::size_t k = 1; k < w.size(); ++k) w[k] = (x[k] / x_root - z[k] / z_root) / (2 * gamma);
  tail_ = std::sqrt(tail_product(w, w));
  w[0] = std::sqrt(1 + tail_ * tail_);
  eta_ = std::sqrt(x_root / z_root);
}

double ConeScaling::axis(double sign, Index k) const {
  return (k == 0 ? 1 : tail_ > 0 ? sign * w_[k] / tail_ : 0) / std::numbers::sqrt2;
}

void ConeScaling::apply(double power, MutableView v) const {
  const double factor = power > 0 ? eta_ : 1 / eta_;
  const double along = tail_product(w_, v);
  const double pull = power * v[0] + along / (1 + w_[0]);
  v[0] = factor * (w_[0] * v[0] + power * along);
  for (std::size_t k = 1; k < v.size(); ++k) v[k] = factor * (v[k] + pull * w_[k]);
}

// The term is W⁻¹ v, where λ ∘ v = (W⁻¹ dx) ∘ (W dz) and λ = W z.
void ConeScaling::second_order_term(View z, MutableView dx, MutableView dz) const {
  apply(-1, dx);
  apply(1, dz);
  const double head = dx[0] * dz[0] + tail_product(dx, dz);
  for (std::size_t k = 1; k < dx.size(); ++k) dx[k] = dx[0] * dz[k] + dz[0] * dx[k];
  const MutableView lambda = dz;
  std::copy(z.begin(), z.end(), lambda.begin());
  apply(1, lambda);
  dx[0] = (lambda[0] * head - tail_product(lambda, dx)) / (eta_ * eta_ * determinant(z));
  for (std::size_t k = 1; k < dx.size(); ++k) dx[k] = (dx[k] - dx[0] * lambda[k]) / lambda[0];
  apply(-1, dx);
}

void add_inverse_in_cone(double weight, View x, MutableView to) {
  weight /= determinant(x);
  for (std::size_t k = 0; k < x.size(); ++k) to[k] += (k == 0 ? weight : -weight) * x[k];
}

}  // namespace sgc
