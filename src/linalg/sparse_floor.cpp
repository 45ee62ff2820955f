#include "linalg/sparse_floor.hpp"

#include <algorithm>
#include <cmath>

#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "linalg/eigenvalue_floor.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_symmetric.hpp"

namespace sgc {
namespace {

// Ordering a matrix and finding its supernodes takes this long for each entry.
constexpr double analysis_seconds_per_entry = 5e-7;
// A search finds the distance from the guess to the eigenvalue within this factor.
constexpr double search_accuracy = 1.5;
// A search's first try is this many roundings below the guess.
constexpr double first_distance = 100;
// Past this order, a search from a guess is quicker than a dense decomposition.
constexpr Index most_decomposed = 1000;

double discs_floor(const SparseSymmetric& matrix) {
  const Index n = matrix.order();
  Vector centres(n);
  Vector radii(n);
  matrix.for_each([&](Index i, Index j, double value) {
    if (i == j) centres[i] = value;
    for (const Index k : {i, j}) radii[k] += i == j ? 0 : std::abs(value);
  });
  double floor = infinity;
  for (Index i = 0; i < n; ++i) floor = std::min(floor, gershgorin_floor(centres[i], radii[i], n));
  return floor;
}

}  // namespace

double SparseFloor::try_shift(const SparseSymmetric& matrix, double shift,
                              const Deadline& deadline) {
  if (!cholesky_ || matrix.starts != analysed_.starts || matrix.rows != analysed_.rows) {
    if (!deadline.allows(analysis_seconds_per_entry * real(std::ssize(matrix.rows))))
      return -infinity;
    cholesky_.reset();
    analysed_ = {matrix.starts, matrix.rows, {}};
    cholesky_.emplace(matrix);
  }
  const MemoryNeed need{cholesky_->bytes(), "the proof"};
  const auto factorise = [&] { return cholesky_->succeeds(matrix, shift, deadline); };
  if (!need.fits() || !with_memory(need, factorise)) return -infinity;
  double trace = 0;
  double terms = 0;
  matrix.for_each([&](Index i, Index j, double value) { trace += i == j ? value - shift : 0; });
  matrix.for_each([&](Index i, Index j, double value) {
    if (i == j) terms += (value - shift) / trace * real(cholesky_->terms(i));
  });
  return cholesky_floor(shift, matrix.order(), trace, terms);
}

// This bisects the logarithm of the distance. Rounding alone may have failed the guess, so it
// starts there.
double SparseFloor::search(const SparseSymmetric& matrix, double guess, double crude,
                           const Deadline& deadline) {
  double floor = crude;
  double failed = epsilon * max_abs(matrix.values) + underflow;
  double passed = guess - crude;
  for (double distance = first_distance * failed;
       passed > search_accuracy * failed && !deadline.is_overrun();
       distance = std::sqrt(failed) * std::sqrt(passed)) {
    const double found = try_shift(matrix, guess - distance, deadline);
    (found > -infinity ? passed : failed) = distance;
    floor = std::max(floor, found);
  }
  return floor;
}

double SparseFloor::prove(const SparseSymmetric& matrix, double guess, Effort effort,
                          const Deadline& deadline) {
  if (first_not_finite(matrix.values) >= 0) return -infinity;
  const double crude = discs_floor(matrix);
  if (crude >= guess || !std::isfinite(crude)) return crude;
  if (std::isfinite(guess)) {
    if (const double floor = try_shift(matrix, guess, deadline); floor > -infinity)
      return std::max(floor, crude);
  }
  if (effort == Effort::guess) return crude;
  if ((std::isfinite(guess) && matrix.order() > most_decomposed) ||
      !EigenvalueFloor::is_affordable(matrix.order(), deadline))
    return search(matrix, std::isfinite(guess) ? guess : 0, crude, deadline);
  Matrix dense(matrix.order(), matrix.order());
  matrix.for_each([&](Index i, Index j, double value) { dense(i, j) = dense(j, i) = value; });
  return EigenvalueFloor().prove(dense, not_a_number, deadline);
}

}  // namespace sgc
