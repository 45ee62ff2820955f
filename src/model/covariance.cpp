#include "model/covariance.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/random.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// This leaves each variable with mean zero, and with unit variance if asked.
void centre(Matrix& observations, bool standardise) {
  const Index n = observations.rows();
  const Index count = observations.columns();
  Vector mean(n);
  Vector squares(n);
  Vector unit(n, 0.0);  // Each unit is a power of two that keeps the squares in range.
  for (Index k = 0; k < count; ++k) add_scaled(1 / real(count), observations.column(k), mean);
  for (Index k = 0; k < count; ++k) {
    add_scaled(-1, mean, observations.column(k));
    for (Index i = 0; i < n; ++i) unit[i] = std::max(unit[i], std::abs(observations(i, k)));
  }
  if (!standardise) return;
  std::ranges::transform(unit, unit.begin(), normalising_power);
  for (Index k = 0; k < count; ++k) {
    for (Index i = 0; i < n; ++i) squares[i] += std::pow(observations(i, k) *= unit[i], 2);
  }
  for (double& square : squares) square = square > 0 ? std::sqrt(square / real(count - 1)) : 1;
  for (Index k = 0; k < count; ++k) {
    for (Index i = 0; i < n; ++i) observations(i, k) /= squares[i];
  }
}

}  // namespace

Matrix generate_covariance(Index size, Index seed) {
  constexpr Index samples = 300;
  constexpr double variables_per_factor = 25;
  Random random(seed);
  Matrix observations(size, samples);
  for (double& value : observations.values()) value = random.normal();
  Vector loadings(size);
  for (Index factor = 0; factor < 2 + size / 30; ++factor) {
    for (double& loading : loadings) {
      const bool loads = random.uniform() < std::min(variables_per_factor / real(size), 0.5);
      loading = loads ? random.normal() : 0;
    }
    for (Index k = 0; k < samples; ++k) {
      add_scaled(random.normal(), loadings, observations.column(k));
    }
  }
  return sample_covariance(std::move(observations), true);
}

Matrix sample_covariance(Matrix observations, bool standardise, const Deadline& deadline) {
  constexpr Index batch = 32;  // This many observations stay in the cache together.
  const Index n = observations.rows();
  const Index count = observations.columns();
  centre(observations, standardise);
  Matrix covariance(n, n);
  for (Index first = 0; first < count; first += batch) {
    deadline.insist();
    for (Index j = 0; j < n; ++j) {
      for (Index k = first; k < std::min(first + batch, count); ++k) {
        add_scaled(observations(j, k), observations.column(k).first(j + 1), covariance.column(j));
      }
    }
  }
  mirror(covariance);
  for (double& value : covariance.values()) value /= real(count - 1);
  for (Index i = 0; standardise && i < n; ++i) covariance(i, i) = covariance(i, i) > 0 ? 1 : 0;
  return covariance;
}

}  // namespace sgc
