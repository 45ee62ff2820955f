#include "linalg/largest.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>

#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// Selection is faster than bisection if it takes one value in this many, or fewer.
constexpr Index few_in_many = 60;

struct Excess {
  double count;  // This many values are above a threshold.
  double sum;    // They exceed it by this much in all.
};

// This works on the two halves at once, since one sum would wait for its own additions.
SGC_VECTORISED Excess excess_over(View values, double threshold) {
  const std::size_t half = values.size() / 2;
  const double odd = values.size() % 2 == 1 ? std::max(values.back() - threshold, 0.0) : 0;
  double count = odd > 0 ? 1 : 0;
  double sum = 2 * odd;
#pragma omp simd reduction(+ : count, sum)
  for (std::size_t k = 0; k < half; ++k) {
    const double first = values[k] - threshold;
    const double second = values[half + k] - threshold;
    count += (first > 0 ? 1.0 : 0.0) + (second > 0 ? 1.0 : 0.0);
    sum += (first + std::abs(first)) + (second + std::abs(second));
  }
  return {count, sum / 2};
}

SGC_VECTORISED void raise_to(View values, MutableView peaks) {
#pragma omp simd
  for (std::size_t k = 0; k < values.size(); ++k)
    peaks[k] = values[k] > peaks[k] ? values[k] : peaks[k];
}

// The values are dealt into lanes, and those that count lie in the lanes with the highest peaks.
double sum_of_few(View values, Index count) {
  const Index size = std::ssize(values);
  const auto lanes = static_cast<Index>(std::sqrt(real(size * count)));
  Vector peaks(lanes);
  for (Index first = 0; first < size; first += lanes)
    raise_to(values.subspan(first, std::min(lanes, size - first)), peaks);
  Vector kept = peaks;
  std::ranges::nth_element(kept, kept.begin() + count - 1, std::greater());
  const double threshold = kept[count - 1];
  kept.clear();
  for (Index lane = 0; lane < lanes; ++lane) {
    for (Index k = lane; k < size && peaks[lane] > threshold; k += lanes) {
      if (values[k] > threshold) kept.push_back(values[k]);
    }
  }
  kept.resize(std::max(count, std::ssize(kept)), threshold);
  std::ranges::nth_element(kept, kept.begin() + count - 1, std::greater());
  return std::accumulate(kept.begin(), kept.begin() + count, 0.0);
}

}  // namespace

// For any t ≥ 0 the sum is at most count × t plus the excess over t, and it equals that if just
// `count` values are above t. Bisection finds such a t.
double sum_of_largest(View values, Index count, double tolerance) {
  if (count <= 0) return 0;
  if (count >= std::ssize(values)) return excess_over(values, 0).sum;
  if (count * few_in_many <= std::ssize(values)) return sum_of_few(values, count);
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
