#include "relax/selection/separable_part.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/parts.hpp"

namespace sgc {
namespace {

// A sweep over n variables takes n³ operations. There are as many as this allows, within the range.
constexpr double separating_operations = 2e8;
constexpr Range separating_sweeps{3, 40};
// The barrier falls in even steps to this share of its first weight. A lower one gains little, and
// leaves a form that is nearly singular.
constexpr double last_barrier_share = 0.005;
// Every variable gets this part of a share that all can have at once, so that none is zero.
constexpr double common_part = 0.01;

}  // namespace

// With Q scaled to a unit diagonal, coordinate ascent maximises Σ dᵢ + μ log det (Q − D). It keeps
// the inverse V of Q − D, and the best step for dᵢ is 1 / Vᵢᵢ − μ.
Form separable_part(const Form& products, double sign, std::span<const Index> switched,
                    double least_share) {
  const std::vector<Index> all = variables_of(products);
  const Index n = std::ssize(all);
  Vector scales(n);
  for (const auto& [i, j, value] : products) {
    if (i == j) scales[place_in(all, i)] = std::sqrt(sign * value);
  }
  if (!std::ranges::all_of(scales, [](double scale) { return scale > 0; })) return {};
  Matrix inverse(n, n);
  for (const auto& [i, j, value] : products) {
    const Index a = place_in(all, i);
    const Index b = place_in(all, j);
    inverse(a, b) = i == j ? 1 : sign * value / 2 / scales[a] / scales[b];
  }
  if (!cholesky(inverse)) return {};
  cholesky_inverse(inverse);

  Vector common(n);
  for (Index k = 0; k < n; ++k) common[k] = 1 / (real(n) * inverse(k, k));
  double barrier = 0;
  for (const Index j : switched) barrier = std::max(barrier, real(n) * common[place_in(all, j)]);
  const auto sweeps =
      static_cast<int>(separating_sweeps.clamp(separating_operations / std::pow(real(n), 3)));
  Vector shares(n), column;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    barrier *= std::pow(last_barrier_share, 1.0 / sweeps);
    for (const Index j : switched) {
      const Index k = place_in(all, j);
      const double step = std::max(1 / inverse(k, k) - barrier, -shares[k]);
      if (step == 0) continue;
      shares[k] += step;
      column.assign(inverse.column(k).begin(), inverse.column(k).end());
      const double weight = step / (1 - step * column[k]);
      for (Index m = 0; m < n; ++m) add_scaled(weight * column[m], column, inverse.column(m));
    }
  }
  Form squares;
  for (Index k = 0; k < n; ++k) {
    const double share = (1 - common_part) * shares[k] + common_part * common[k];
    if (!(share > 0 && share < 1)) return {};
    if (share >= least_share)
      squares.push_back({all[k], all[k], sign * share * scales[k] * scales[k]});
  }
  return squares;
}

}  // namespace sgc
