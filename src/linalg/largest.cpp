#include "linalg/largest.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "linalg/kernels.hpp"

namespace sgc {
namespace {

struct Excess {
  double count;  // of the values that are above a threshold
  double sum;    // of what they have above it
};

SGC_VECTORISED Excess excess_over(View values, double threshold) {
  double count = 0;
  double sum = 0;
#pragma omp simd reduction(+ : count, sum) simdlen(16)
  for (std::size_t k = 0; k < values.size(); ++k) {
    const double above = values[k] - threshold;
    count += above > 0 ? 1.0 : 0.0;
    sum += above + std::abs(above);
  }
  return {count, sum / 2};
}

}  // namespace

// For any t ≥ 0 the sum is at most count × t plus the excess over t, and it equals that if just
// `count` values are above t. Bisection finds such a t.
double sum_of_largest(View values, Index count, double tolerance) {
  if (count <= 0) return 0;
  if (count >= std::ssize(values)) return excess_over(values, 0).sum;
  double low = 0;
  double high = max_abs(values);
  double best = real(count) * high;
  while (best < infinity && high - low > epsilon * high + underflow) {
    const double middle = (low + high) / 2;
    const Excess excess = excess_over(values, middle);
    best = std::min(best, real(count) * middle + excess.sum);
    (excess.count > real(count) ? low : high) = middle;
    if (std::abs(excess.count - real(count)) * (high - low) <= tolerance * best) break;
  }
  return best;
}

}  // namespace sgc
