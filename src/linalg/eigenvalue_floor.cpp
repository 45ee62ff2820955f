#include "linalg/eigenvalue_floor.hpp"

#include <algorithm>
#include <cmath>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"

namespace sgc {
namespace {

// A Cholesky factorisation takes about this share of a full decomposition, and λ_min this share.
constexpr double cholesky_share = 0.08;
constexpr double eigenvalue_share = 0.45;
// A shift starts this many roundings below the computed λ_min, and falls further each time it
// fails.
constexpr double first_margin = 8;
constexpr double margin_growth = 30;
constexpr int most_margins = 6;

double gershgorin(const Matrix& matrix) {
  const Index n = matrix.rows();
  double floor = infinity;
  for (Index j = 0; j < n; ++j) {
    double radius = 0;
    for (Index i = 0; i < n; ++i) radius += i == j ? 0 : std::abs(matrix(i, j));
    floor = std::min(floor, gershgorin_floor(matrix(j, j), radius, n));
  }
  return floor;
}

}  // namespace

double gershgorin_floor(double centre, double radius, Index order) {
  const double error = real(order + 4) * (epsilon * (radius + std::abs(centre)) + underflow);
  return radius == 0 ? centre : centre - radius - error;
}

// If Cholesky's method runs to its end on B, then RᵀR = B + E with |Eᵢⱼ| ≤ γ (|R|ᵀ|R|)ᵢⱼ in any
// order of summation (Higham, Accuracy and Stability of Numerical Algorithms, Theorem 10.3), where
// γ counts the terms of that entry. So |Eᵢⱼ| ≤ √(γᵢ Bᵢᵢ γⱼ Bⱼⱼ) to first order, and
// λ_min(B) ≥ −Σ γᵢ Bᵢᵢ. Here γᵢ = (termsᵢ + 8) ε, with room for pivots applied as reciprocals, for
// the rounding of B's diagonal and for evaluating the bound itself.
double cholesky_floor(double shift, Index order, double trace, double terms) {
  // BLAS threads keep a rounding mode of their own, in which an overflow may give a finite number.
  // Below this trace, such a number still makes a pivot negative.
  if (!(trace < 1e305)) return -infinity;
  const double error = 1.01 * (terms + 8) * epsilon * trace +
                       4 * real(order) * underflow * (real(order + 2) + trace);
  return std::nextafter(shift - error, -infinity);
}

double EigenvalueFloor::try_shift(const Matrix& matrix, double shift) {
  const Index n = matrix.rows();
  shifted_.resize(n, n);
  std::ranges::copy(matrix.values(), shifted_.data());
  double trace = 0;
  for (Index i = 0; i < n; ++i) trace += shifted_(i, i) -= shift;
  return trace < infinity && cholesky(shifted_) ? cholesky_floor(shift, n, trace, real(n))
                                                : -infinity;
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
  double margin = first_margin * epsilon * norm(matrix.values()) + underflow;
  for (int attempt = 0; attempt < most_margins && least - margin > crude;
       ++attempt, margin *= margin_growth) {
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
