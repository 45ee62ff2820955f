#include "heuristics/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// Random thresholds are drawn once, and read from a new place in each sweep.
constexpr std::size_t thresholds = 4096;

}  // namespace

Annealer::Annealer(const Couplings& couplings, Random& random, Vector held)
    : couplings_(couplings), random_(random), held_(std::move(held)), fields_(couplings.order()) {
  held_.resize(couplings.order());
  for (std::size_t k = 0; k < thresholds; ++k) noise_.push_back(-std::log(1 - random.uniform()));
  for (Index i = 0; i < couplings.order(); ++i) {
    const View row =
        View(couplings.weights)
            .subspan(couplings.starts[i], couplings.starts[i + 1] - couplings.starts[i]);
    typical_field_ += norm(row) / real(couplings.order());
  }
}

void Annealer::spread(Index i, double change) {
  for (Index k = couplings_.starts[i]; k < couplings_.starts[i + 1]; ++k)
    fields_[couplings_.neighbours[k]] += change * couplings_.weights[k];
}

// This follows Metropolis's rule, and returns whether any sign has turned.
bool Annealer::sweep(MutableView signs, double temperature) {
  bool turned = false;
  std::size_t place = random_.below(thresholds);
  for (Index i = 0; i < couplings_.order(); ++i) {
    if (-2 * signs[i] * fields_[i] >= temperature * noise_[++place % thresholds] || held_[i] != 0)
      continue;
    signs[i] = -signs[i];
    spread(i, 2 * signs[i]);
    turned = true;
  }
  return turned;
}

double Annealer::anneal(MutableView signs, Cooling cooling, const Deadline& deadline) {
  std::ranges::fill(fields_, 0);
  for (Index i = 0; i < couplings_.order(); ++i) spread(i, signs[i]);
  for (Index k = 0; k < sweeps && !deadline.reached(); ++k) {
    const double done = real(k) / sweeps;
    sweep(signs, typical_field_ * ((1 - done) * cooling.first + done * cooling.last));
  }
  for (Index k = 0; k < sweeps && sweep(signs, 0);) ++k;
  return dot(signs, fields_);
}

}  // namespace sgc
