#include "linalg/lanczos.hpp"

#include <algorithm>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"

namespace sgc {
namespace {

// Residuals are brought to this fraction of the spectral radius. The eigenvalue's error is of the
// order of its square over the gap.
constexpr double residual_tolerance = 1e-6;
// A missed eigenvalue shows once it is this fraction of the spectral radius below those found. The
// margin covers the single precision of the test.
constexpr double confirmation_margin = 1e-4;
// This many products come between two tests of convergence, each of which is a small eigenproblem.
constexpr Index test_interval = 8;
// Each vector must be kept orthogonal to the others, so the basis has at most this many.
constexpr Index most_lanczos_vectors = 160;

}  // namespace

// This extends the basis by the part of `direction` that is new to it.
bool WarmLanczos::append(const Matrix& matrix, MutableView direction) {
  const Index n = matrix.rows();
  const Index k = basis_.columns();
  const double before = norm(direction);
  for (int pass = 0; pass < 2; ++pass) {
    for (Index j = 0; j < k; ++j) {
      add_scaled(-dot(basis_.column(j), direction), basis_.column(j), direction);
    }
  }
  const double after = norm(direction);
  if (!(after > 1e-12 * before && after > 1e-300)) return false;
  scale(1 / after, direction);
  basis_.resize(n, k + 1);
  images_.resize(n, k + 1);
  std::ranges::copy(direction, basis_.column(k).begin());
  symmetric_times(matrix, direction, images_.column(k));
  return true;
}

bool WarmLanczos::converged(double tolerance, Matrix& vectors, Vector& values) {
  const Index count = vectors.columns();
  transposed_times(basis_, images_, projected_);
  eigen_.reduce(projected_);
  const View ritz = eigen_.vectors(0, count, coordinates_);
  values.assign(ritz.begin(), ritz.end());
  times(basis_, coordinates_, vectors);
  times(images_, coordinates_, residuals_);
  for (Index j = 0; j < count; ++j) {
    add_scaled(-values[j], vectors.column(j), residuals_.column(j));
    if (!(norm(residuals_.column(j)) <= tolerance)) return false;
  }
  return true;
}

// With the pairs that were found lifted out of the way, the rest must lie above the last of them.
bool WarmLanczos::none_missed(const Matrix& matrix, const Matrix& vectors, View values,
                              double size) {
  const Index n = matrix.rows();
  const double floor = values.back() - confirmation_margin * size;
  shifted_.resize(n, n);
  for (Index j = 0; j < n; ++j) {
    const MutableView column = MutableView(direction_).first(j + 1);
    std::copy_n(matrix.column(j).begin(), j + 1, column.begin());
    for (Index k = 0; k < vectors.columns(); ++k) {
      const double lift = size + floor - values[k];
      add_scaled(lift * vectors(j, k), vectors.column(k).first(j + 1), column);
    }
    column[j] -= floor;
    scale(1 / size, column);
    std::copy(column.begin(), column.end(), shifted_.column(j).begin());
  }
  return cholesky(shifted_);
}

bool WarmLanczos::refine(const Matrix& matrix, Matrix& vectors, Vector& values) {
  const Index n = matrix.rows();
  const Index count = vectors.columns();
  const Index most = std::min<Index>(n / 4, most_lanczos_vectors);
  basis_.resize(n, 0);
  images_.resize(n, 0);
  direction_.resize(n);
  for (Index j = 0; j < count; ++j) {
    std::ranges::copy(vectors.column(j), direction_.begin());
    if (!append(matrix, direction_)) return false;
  }
  double size = 0;  // This estimates the spectral radius from below.
  for (Index next = 0; basis_.columns() < most; ++next) {
    std::ranges::copy(images_.column(next), direction_.begin());
    size = std::max(size, norm(direction_));
    append(matrix, direction_);
    const bool exhausted = next + 1 == basis_.columns();
    if (!exhausted && (next + 1) % test_interval != 0) continue;
    if (!(size > 1e-300 && size < 1e300)) return false;
    if (converged(residual_tolerance * size, vectors, values)) {
      return none_missed(matrix, vectors, values, size);
    }
    if (exhausted) break;
  }
  return false;
}

}  // namespace sgc
