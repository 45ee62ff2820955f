#include "proof/semidefinite/block_slack.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <vector>

#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_symmetric.hpp"
#include "model/problem.hpp"

namespace sgc {
namespace {

// Filling and scanning the dense matrix takes this long for each entry.
constexpr double seconds_per_entry = 1e-8;
// From this order, and up to this share of all entries, a sparse factor is worth its ordering.
constexpr Index least_sparse_order = 300 / limits::shrink;
constexpr double most_sparse_share = 0.04;

MemoryNeed dense_need(Index order, std::string_view purpose) {
  return {EigenvalueFloor::bytes(order), purpose};
}

// This calls visit(i, j, entry) for the entries of the matrix above its diagonal that are not zero.
template <class Visit>
void for_each_coupling(const Block& block, const ColumnMap<RoundedSum>& slacks, Visit visit) {
  slacks.for_each(block, [&](Index i, Index j, Index column) {
    if (const double entry = slacks[column].value() / 2; i != j && entry != 0) visit(i, j, entry);
  });
}

}  // namespace

// The errors of each row are taken off its diagonal entry.
void BlockSlack::load(const Block& block, const ColumnMap<RoundedSum>& slacks,
                      const Deadline& deadline) {
  Vector errors(block.order);
  diagonal_.assign(block.order, 0);
  positions_.assign(block.order, -1);
  Index couplings = 0;
  slacks.for_each(block, [&](Index i, Index j, Index column) {
    const RoundedSum& slack = slacks[column];
    const bool couples = i != j && slack.value() != 0;
    const double error = slack.error() + (couples ? underflow : 0);
    errors[i] += error;
    if (i != j) errors[j] += error;
    if (i == j) diagonal_[i] = slack.value();
    if (couples) positions_[i] = positions_[j] = 0;
    couplings += couples ? 1 : 0;
  });
  Index size = 0;
  for (Index& position : positions_) position = position < 0 ? -1 : size++;
  is_sparse_ =
      size > limits::order || (size >= least_sparse_order &&
                               real(couplings) <= most_sparse_share * real(packed_size(size)));
  if (!is_sparse_ && !deadline.allows(seconds_per_entry * real(size) * real(size))) {
    size = 0;
    positions_.assign(block.order, -1);
    for_each_coupling(block, slacks, [&](Index i, Index j, double entry) {
      for (const Index k : {i, j}) errors[k] += std::abs(entry);
    });
  }
  for (Index i = 0; i < block.order; ++i) {
    if (errors[i] != 0) diagonal_[i] = below(diagonal_[i] - 1.01 * errors[i]);
  }
  is_sparse_ ? load_sparse(block, slacks) : load_dense(block, slacks, size);
}

void BlockSlack::load_dense(const Block& block, const ColumnMap<RoundedSum>& slacks, Index size) {
  with_memory(dense_need(size, "the proof"), [&] { dense_.resize(size, size); });
  if (size == 0) return;
  std::ranges::fill(dense_.values(), 0);
  for_each_coupling(block, slacks, [&](Index i, Index j, double entry) {
    dense_(positions_[i], positions_[j]) = entry;
  });
  for (Index i = 0; i < block.order; ++i) {
    if (positions_[i] >= 0) dense_(positions_[i], positions_[i]) = diagonal_[i];
  }
  mirror(dense_);
}

void BlockSlack::load_sparse(const Block& block, const ColumnMap<RoundedSum>& slacks) {
  sparse_.clear();
  Index next = 0;
  const auto end_columns_before = [&](Index j) {
    for (; next < j; ++next) {
      if (positions_[next] < 0) continue;
      sparse_.add(positions_[next], diagonal_[next]);
      sparse_.end_column();
    }
  };
  for_each_coupling(block, slacks, [&](Index i, Index j, double entry) {
    end_columns_before(j);
    sparse_.add(positions_[i], entry);
  });
  end_columns_before(block.order);
}

double BlockSlack::prove_floor(double guess, Effort effort, const Deadline& deadline) {
  if (first_not_finite(diagonal_) >= 0) return -infinity;
  const auto prove_dense = [&] { return dense_floor_.prove(dense_, guess, deadline); };
  double floor = is_sparse_ ? sparse_floor_.prove(sparse_, guess, effort, deadline)
                            : with_memory(dense_need(dense_.rows(), "the proof"), prove_dense);
  for (std::size_t i = 0; i < diagonal_.size(); ++i) {
    if (positions_[i] < 0) floor = std::min(floor, diagonal_[i]);
  }
  return floor;
}

Cut BlockSlack::shifted_cut(double floor) const {
  const Index order = std::ssize(diagonal_);
  Support support = full_support(order);
  std::erase_if(support, [&](Index i) { return positions_[i] < 0 && diagonal_[i] == floor; });
  const Index size = std::ssize(support);
  if (is_sparse_ || size > limits::order || 2 * dense_.rows() < size)
    return Cut::from_shifted(order, support, sparse_part(support), floor);
  return with_memory(dense_need(size, "the cut"),
                     [&] { return Cut::from_shifted(order, support, dense_part(support), floor); });
}

Matrix BlockSlack::dense_part(const Support& support) const {
  Matrix part(std::ssize(support), std::ssize(support));
  for (Index b = 0; b < part.rows(); ++b) {
    const Index j = positions_[support[b]];
    for (Index a = 0; a < b && j >= 0; ++a) {
      if (const Index i = positions_[support[a]]; i >= 0) part(a, b) = dense_(i, j);
    }
    part(b, b) = diagonal_[support[b]];
  }
  return part;
}

SparseSymmetric BlockSlack::sparse_part(const Support& support) const {
  SparseSymmetric part;
  std::vector<Index> places;  // Each index of the matrix has this place in the support.
  for (Index b = 0; b < std::ssize(support); ++b) {
    const Index j = positions_[support[b]];
    if (j >= 0) places.push_back(b);
    if (j >= 0 && is_sparse_) {
      for (Index k = sparse_.starts[j]; sparse_.rows[k] != j; ++k)
        part.add(places[sparse_.rows[k]], sparse_.values[k]);
    }
    for (Index i = 0; i < j && !is_sparse_; ++i) part.add(places[i], dense_(i, j));
    part.add(b, diagonal_[support[b]]);
    part.end_column();
  }
  return part;
}

}  // namespace sgc
