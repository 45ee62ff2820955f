#include "linalg/kernels.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace sgc {

SGC_VECTORISED double dot(View x, View y) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (std::size_t k = 0; k < x.size(); ++k) sum += x[k] * y[k];
  return sum;
}

SGC_VECTORISED void add_scaled(double a, View x, MutableView y) {
#pragma omp simd
  for (std::size_t k = 0; k < x.size(); ++k) y[k] += a * x[k];
}

SGC_VECTORISED void scale(double a, MutableView x) {
  for (double& value : x) value *= a;
}

SGC_VECTORISED double max_abs(View x) {
  double largest = 0;
#pragma omp simd reduction(max : largest)
  for (Index k = 0; k < std::ssize(x); ++k) {
    const double size = std::abs(x[k]);
    largest = size > largest ? size : largest;
  }
  return largest;
}

double norm(View x) {
  const double square = dot(x, x);
  if (square > 1e-280 && square < infinity) return std::sqrt(square);
  const double factor = normalising_power(max_abs(x));
  double sum = 0;
  for (const double value : x) sum += (factor * value) * (factor * value);
  return std::sqrt(sum) / factor;
}

SGC_VECTORISED double distance(View x, View y) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (std::size_t k = 0; k < x.size(); ++k) sum += (x[k] - y[k]) * (x[k] - y[k]);
  return std::sqrt(sum);
}

Index first_not_finite(View x) {
  if (std::isfinite(dot(x, x))) return -1;
  const auto found = std::ranges::find_if(x, [](double value) { return !std::isfinite(value); });
  return found == x.end() ? -1 : found - x.begin();
}

double normalising_power(double magnitude) {
  if (!(magnitude > 0 && magnitude < infinity)) return 1;
  return std::ldexp(1.0, std::clamp(-std::ilogb(magnitude) - 1, -1020, 1020));
}

}  // namespace sgc
