#include "cuts/gauge/constants.hpp"

#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

double lipschitz_constant(const Gauge& gauge, Norm norm, Index order) {
  limits::check_order(order);
  return norm == Norm::frobenius ? gauge.radius(order) : gauge.dual_of_ones(order);
}

// From width 2 on, X²ᵢⱼ ≤ Xᵢᵢ Xⱼⱼ gives ‖X‖_F ≤ tr X. The LP cone is largest at X₁₁ = 1, X₁ⱼ = 1/2.
double cone_size(Index width, Norm norm, Index order) {
  limits::check_order(order);
  require(width >= 1, "width must be at least 1, not {}", width);
  if (width > 1) return 1;
  const double n = real(order);
  return norm == Norm::frobenius ? std::sqrt((n + 1) / 2) : (1 + std::sqrt(n)) / 2;
}

double log_termination_bound(const Gauge& gauge, Index width, Norm norm, Index order, double trace,
                             double tolerance) {
  require(trace > 0 && trace < infinity, "trace must be positive and finite, not {}", trace);
  require(tolerance > 0 && tolerance < infinity, "tolerance must be positive and finite, not {}",
          tolerance);
  // φ(e₁) = 1 / φ°(e₁).
  const double shape = 2 * cone_size(width, norm, order) * lipschitz_constant(gauge, norm, order) /
                       gauge.dual_of_ones(1);
  const double ratio = shape * (trace / tolerance);
  const double log_base = ratio < infinity
                              ? std::log1p(ratio)
                              : std::log(shape) + std::log(trace) - std::log(tolerance);
  const double dimension = real(packed_size(order));
  // For so large a power, rounding would lose the 1 and the ceiling.
  if (dimension * log_base > 36) return dimension * log_base;
  return std::log(1 + std::ceil(std::pow(1 + ratio, dimension)));
}

}  // namespace sgc
