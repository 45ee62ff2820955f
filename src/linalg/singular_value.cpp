// Both ways put a floor under the spectrum of GᵀG. Each of its entries errs by at most m ε of the
// sum of its terms' sizes, for m terms, and so its spectrum by that share of its trace.
#include "linalg/singular_value.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "base/rounded.hpp"
#include "base/types.hpp"
#include "linalg/eigenvalue_floor.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_symmetric.hpp"

namespace sgc {
namespace {

// The dense way takes at most this many columns, and the sparse one is quicker from the second
// number on.
constexpr Index most_dense_gram = 6000;
constexpr Index least_sparse_gram = 100;
// The sparse way leaves out the rows that are longer than this, which can only lower the floor.
constexpr Index longest_sparse_row = 100;
// Each try of the sparse way is this many times lower than the last.
constexpr double gram_descent = 8;

double less_rounding(double floor, Index terms, double trace) {
  return below(floor - 1.01 * real(terms + 2) * epsilon * trace);
}

double dense_gram_floor(std::span<const SparseVector> rows, Index columns) {
  Matrix gram(columns, columns);
  for (const SparseVector& row : rows) {
    for (const Nonzero& b : row) {
      for (const Nonzero& a : row) gram(a.index, b.index) += a.value * b.value;
    }
  }
  double trace = 0;
  for (Index k = 0; k < columns; ++k) trace += gram(k, k);
  return less_rounding(EigenvalueFloor().prove(gram), std::ssize(rows), trace);
}

double sparse_gram_floor(std::span<const SparseVector> rows, Index columns,
                         const Deadline& deadline) {
  std::vector<SparseVector> upper(columns);
  std::vector<Index> counts(columns);
  for (const SparseVector& row : rows) {
    for (auto b = row.begin(); b != row.end() && std::ssize(row) <= longest_sparse_row; ++b) {
      ++counts[b->index];
      for (auto a = row.begin(); a <= b; ++a)
        upper[b->index].push_back({a->index, a->value * b->value});
    }
  }
  SparseSymmetric gram;
  double trace = 0;
  double least = infinity;
  for (SparseVector& column : upper) {
    consolidate(column);
    if (column.empty()) return 0;
    trace += column.back().value;
    least = std::min(least, column.back().value);
    for (const auto [i, value] : column) gram.add(i, value);
    gram.end_column();
  }
  SparseFloor prover;
  for (double guess = least / 2; guess > epsilon * trace && !deadline.is_overrun();
       guess /= gram_descent) {
    const double floor = prover.prove(gram, guess, Effort::guess, deadline);
    if (floor > 0) return less_rounding(floor, std::ranges::max(counts), trace);
  }
  return 0;
}

}  // namespace

double least_singular_value(std::span<const SparseVector> rows, Index columns, Effort effort,
                            const Deadline& deadline) {
  const bool dense =
      columns <= most_dense_gram && EigenvalueFloor::is_affordable(columns, deadline);
  double floor = 0;
  if (!dense || (effort == Effort::guess && columns >= least_sparse_gram))
    floor = sparse_gram_floor(rows, columns, deadline);
  if (dense && !(floor > 0)) floor = dense_gram_floor(rows, columns);
  return floor > 0 ? below(std::sqrt(floor)) : 0;
}

}  // namespace sgc
