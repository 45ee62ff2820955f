#include "cuts/oracle/spectrum.hpp"

#include <algorithm>
#include <cmath>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"

namespace sgc {
namespace {

// Below this order, or above this count, a reduction is cheaper than a Krylov space.
constexpr Index least_warm_order = 200;
constexpr Index most_warm_pairs = 3;

Index count_wanted(View ascending, Index count, double window, double noise) {
  Index wanted = 0;
  while (wanted < std::min(count, std::ssize(ascending)) && ascending[wanted] < -noise &&
         ascending[wanted] <= window * ascending[0]) {
    ++wanted;
  }
  return wanted;
}

}  // namespace

// A point that jumps about defeats the warm start, so failures pause it for longer and longer.
bool NegativeSpectrum::start_warm(const Matrix& point, Index count) {
  if (point.rows() < least_warm_order || count > most_warm_pairs ||
      vectors_.rows() != point.rows() || vectors_.columns() != count || pause_-- > 0) {
    return false;
  }
  // Lanczos resolves eigenvalues only to a fraction of the norm; nearer zero they need LAPACK.
  const bool found =
      lanczos_.refine(point, vectors_, values_) && values_.back() < -1e-3 * norm(point.values());
  failures_ = found ? 0 : std::min<Index>(failures_ + 1, 6);
  pause_ = (Index{1} << failures_) - 2;
  return found;
}

void NegativeSpectrum::compute(const Matrix& point, Index count, double window,
                               bool may_start_warm) {
  const Index n = point.rows();
  double noise = 0;
  warm_ = may_start_warm && start_warm(point, count);
  if (!warm_) {
    noise = 4 * std::sqrt(real(n)) * epsilon * norm(point.values());
    eigen_.reduce(point);
    if (count > n / 8) {
      count = count_wanted(window > 0 ? eigen_.values() : eigen_.decompose(), count, window, noise);
    }
    const View values = eigen_.vectors(0, count, vectors_);
    values_.assign(values.begin(), values.end());
  }
  magnitudes_.assign(values_.begin(),
                     values_.begin() + count_wanted(values_, count, window, noise));
  scale(-1, magnitudes_);
}

}  // namespace sgc
