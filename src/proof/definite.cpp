#include "proof/definite.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/eigen.hpp"
#include "linalg/eigenvalue_floor.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_cholesky.hpp"
#include "linalg/sparse_symmetric.hpp"

namespace sgc {
namespace {

// These choose only the way to factorise. From this order, and up to this share of all entries, a
// sparse factor is worth its ordering.
constexpr Index least_order_for_sparse = 300 / limits::shrink;
constexpr double most_share_for_sparse = 0.04;

// This scales the diagonal to about 1 by powers of two, and takes the errors of each row off its
// diagonal entry. It returns that diagonal, or nothing if it is not positive.
std::optional<Vector> balance(Index order, std::vector<MatrixEntry>& entries, double caution) {
  Vector scales(order);
  for (const auto& [i, j, entry] : entries) {
    if (i == j && entry.value > 0 && entry.value < infinity)
      scales[i] = normalising_power(std::sqrt(entry.value / 2));
  }
  std::vector<Approximate> rows(order);
  for (auto& [i, j, entry] : entries) {
    entry = entry * Approximate{scales[i]} * Approximate{scales[j]};
    if (!std::isfinite(entry.value)) return std::nullopt;
    rows[i] += {i == j ? entry.value : 0, caution * entry.error};
    if (i != j) rows[j] += {0, caution * entry.error};
  }
  Vector diagonal;
  for (const Approximate row : rows) {
    if (!(row.least() > 0)) return std::nullopt;
    diagonal.push_back(row.least());
  }
  return diagonal;
}

// This returns the shift at which a factorisation that runs to its end proves the matrix
// semidefinite. `terms(i)` bounds the length of the inner products of row i.
template <class Terms>
double needed_shift(View diagonal, double caution, Terms terms) {
  double trace = 0;
  double weighted = 0;
  for (Index i = 0; i < std::ssize(diagonal); ++i) {
    trace += diagonal[i];
    weighted += diagonal[i] * real(terms(i));
  }
  return -caution * cholesky_floor(0, std::ssize(diagonal), trace, weighted / trace);
}

bool factorises_densely(View diagonal, std::span<const MatrixEntry> entries, double caution,
                        const Deadline& deadline) {
  const Index order = std::ssize(diagonal);
  deadline.insist(SymmetricEigen::seconds(order) / 10);
  const double shift = needed_shift(diagonal, caution, [&](Index) { return order; });
  return with_memory({sizeof(double) * real(order * order), "a step of the proof"}, [&] {
    Matrix matrix(order, order);
    for (const auto& [i, j, entry] : entries)
      matrix(i, j) = i == j ? diagonal[i] - shift : entry.value;
    return cholesky(matrix);
  });
}

bool factorises_sparsely(View diagonal, std::vector<MatrixEntry>& entries, double caution,
                         const Deadline& deadline) {
  std::ranges::sort(entries, {},
                    [](const MatrixEntry& entry) { return std::pair(entry.j, entry.i); });
  SparseSymmetric matrix;
  for (const auto& [i, j, entry] : entries) {
    matrix.add(i, i == j ? diagonal[i] : entry.value);
    if (i == j) matrix.end_column();
  }
  const SparseCholesky plan(matrix);
  const double shift = needed_shift(diagonal, caution, [&](Index i) { return plan.terms(i); });
  return with_memory({plan.bytes(), "a step of the proof"},
                     [&] { return plan.succeeds(matrix, shift, deadline); });
}

}  // namespace

bool is_semidefinite(Index order, std::vector<MatrixEntry> entries, double caution,
                     const Deadline& deadline) {
  const std::optional<Vector> diagonal = balance(order, entries, caution);
  if (!diagonal) return false;
  std::erase_if(entries, [](const MatrixEntry& entry) { return entry.value.value == 0; });
  const bool sparse =
      order > limits::order ||
      (order >= least_order_for_sparse &&
       real(std::ssize(entries)) <= most_share_for_sparse * real(packed_size(order)));
  return sparse ? factorises_sparsely(*diagonal, entries, caution, deadline)
                : factorises_densely(*diagonal, entries, caution, deadline);
}

}  // namespace sgc
