#include "engines/interior/step_length.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// Lanczos's method takes this many steps. The caller's Cholesky factorisation catches what they
// miss.
constexpr Index lanczos_steps = 20;
// A longer step is of no use, and a shorter one is as good as none.
constexpr double longest = 4;
constexpr double shortest = 1e-12;
constexpr int bisections = 14;

// This returns whether I + α T is definite, for a tridiagonal T.
bool is_definite(View diagonal, View off_diagonal, double alpha) {
  double pivot = 1;
  for (std::size_t k = 0; k < diagonal.size() && pivot > 0; ++k) {
    pivot =
        1 + alpha * diagonal[k] - (k == 0 ? 0 : std::pow(alpha * off_diagonal[k - 1], 2) / pivot);
  }
  return pivot > 0;
}

}  // namespace

double longest_step(const Matrix& r, const Matrix& change) {
  const Index n = r.rows();
  Matrix basis(n, std::min(n, lanczos_steps));
  Vector next(n);
  Vector solved(n);
  Vector diagonal;
  Vector off_diagonal;
  for (Index i = 0; i < n; ++i) next[i] = std::sin(1 + 2.4 * real(i * i));
  for (Index k = 0; k < basis.columns(); ++k) {
    const double length = norm(next);
    if (!(length > 1e-9)) break;
    if (k > 0) off_diagonal.push_back(length);
    for (Index i = 0; i < n; ++i) solved[i] = basis(i, k) = next[i] / length;
    triangular_solve(r, false, solved);
    symmetric_times(change, solved, next);
    triangular_solve(r, true, next);
    diagonal.push_back(dot(basis.column(k), next));
    for (Index earlier = k; earlier >= 0; --earlier)
      add_scaled(-dot(basis.column(earlier), next), basis.column(earlier), next);
  }
  if (is_definite(diagonal, off_diagonal, longest)) return infinity;
  double inside = shortest;
  double outside = longest;
  for (int k = 0; k < bisections; ++k) {
    const double middle = std::sqrt(inside * outside);
    (is_definite(diagonal, off_diagonal, middle) ? inside : outside) = middle;
  }
  return inside;
}

}  // namespace sgc
