#include "linalg/eigenvalue_floor.hpp"

#include <algorithm>

#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// A Cholesky factorisation takes about this share of a full decomposition, and λ_min this share.
constexpr double cholesky_share = 0.08;
constexpr double eigenvalue_share = 0.45;

// BLAS threads keep a rounding mode of their own, in which an overflow may give a finite number.
// Below this trace, such a number still makes a pivot negative.
constexpr double largest_trace = 1e305;

double gershgorin(const Matrix& matrix) {
  const Index n = matrix.rows();
  double floor = infinity;
  for (Index j = 0; j < n; ++j) {
    double radius = 0;
    for (Index i = 0; i < n; ++i) radius += i == j ? 0 : std::abs(matrix(i, j));
    const double centre = matrix(j, j);
    const double error = real(n + 4) * (epsilon * (radius + std::abs(centre)) + underflow);
    floor = std::min(floor, radius == 0 ? centre : centre - radius - error);
  }
  return floor;
}

}  // namespace

// If Cholesky's method runs to its end on B, then RᵀR = B + E with |E| ≤ γ |R|ᵀ|R| in any order of
// summation (Higham, Accuracy and Stability of Numerical Algorithms, Theorem 10.3), and so
// λ_min(B) ≥ −γ tr(B) / (1 − γ). Here γ ≈ (n + 1) ε, with room for pivots applied as reciprocals,
// for the rounding of B's diagonal and for evaluating the bound itself.
double EigenvalueFloor::try_shift(const Matrix& matrix, double shift) {
  const Index n = matrix.rows();
  shifted_.resize(n, n);
  std::ranges::copy(matrix.values(), shifted_.data());
  double trace = 0;
  for (Index i = 0; i < n; ++i) trace += shifted_(i, i) -= shift;
  if (!(trace < largest_trace) || !cholesky(shifted_)) return -infinity;
  const double error =
      1.01 * real(n + 8) * epsilon * trace + 4 * real(n) * underflow * (real(n + 2) + trace);
  return std::nextafter(shift - error, -infinity);
}

double EigenvalueFloor::prove_connected(const Matrix& matrix, double guess,
                                        const Deadline& deadline) {
  const Index n = matrix.rows();
  const double seconds = SymmetricEigen::seconds(n);
  if (n > 1 && std::isfinite(guess) && deadline.allows(cholesky_share * seconds)) {
    if (const double floor = try_shift(matrix, guess); floor > -infinity) return floor;
  }
  const double crude = gershgorin(matrix);
  if (n == 1 || !deadline.allows(eigenvalue_share * seconds)) return crude;
  eigen_.reduce(matrix);
  const double least = eigen_.least();
  double margin = 8 * epsilon * norm(matrix.values()) + underflow;
  for (int attempt = 0; attempt < 6 && least - margin > crude; ++attempt, margin *= 30) {
    const double floor = try_shift(matrix, least - margin);
    if (floor > -infinity) return std::max(floor, crude);
  }
  return crude;
}

void EigenvalueFloor::collect_component(const Matrix& matrix, Index seed) {
  const Index n = matrix.rows();
  component_.assign(1, seed);
  seen_[seed] = 1;
  for (Index next = 0; next < std::ssize(component_) && std::ssize(component_) < n; ++next) {
    const View column = matrix.column(component_[next]);
    for (Index i = 0; i < n; ++i) {
      if (column[i] == 0 || seen_[i] != 0) continue;
      seen_[i] = 1;
      component_.push_back(i);
    }
  }
}

// The spectrum is the union over the connected components of the sparsity graph.
double EigenvalueFloor::prove(const Matrix& matrix, double guess, const Deadline& deadline) {
  if (first_not_finite(matrix.values()) >= 0) return -infinity;
  const Index n = matrix.rows();
  seen_.assign(n, 0);
  double floor = infinity;
  for (Index seed = 0; seed < n; ++seed) {
    if (seen_[seed] != 0) continue;
    collect_component(matrix, seed);
    if (std::ssize(component_) == n) return prove_connected(matrix, guess, deadline);
    principal_submatrix(matrix, component_, part_);
    floor = std::min(floor, prove_connected(part_, guess, deadline));
  }
  return floor;
}

}  // namespace sgc
