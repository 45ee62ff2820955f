// The Schur complement of a block is the matrix of ⟨Aₖ, X Aₗ Z⁻¹⟩ over its rows k and l.
#pragma once

#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/interior/standard_form.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

// A look-up of one entry takes as long as this many multiply-adds of a matrix product.
inline constexpr double entry_work = 25;

// This puts each block's entries in the order that the complement wants: by row, the fullest first.
void order_entries(StandardForm& form);
// This returns the rows of a block whose entries are in that order.
std::vector<Index> rows_of(const ConeBlock& block);
// This returns the work that such a block adds to a step, in multiply-adds at the speed of a matrix
// product.
double block_step_work(const ConeBlock& block);
// This returns the part of that which any block of this order takes.
double block_step_work(Index order);

class Schur {
 public:
  // This adds each entry to one of its two places in the matrix. It gives up with a time-limit
  // error.
  void add(const ConeBlock& block, const Matrix& x, const Matrix& inverse, Matrix& matrix,
           const Deadline& deadline);

 private:
  using Entries = std::span<const Coefficient>;

  void find_factors(Entries own, const Matrix& x, const Matrix& inverse);
  void add_by_product(Entries rest, MutableView column);
  void add_by_entries(Entries rest, MutableView column);

  Matrix product_, swapped_;
  Matrix left_, right_;  // For one row, X A Z⁻¹ = 2 left × rightᵀ.
  std::vector<Index> positions_;
};

}  // namespace sgc
