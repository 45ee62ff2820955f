// The linear system of a step, M Δy + F Δu = g and FᵀΔy = h, with Mₖₗ = ⟨Aₖ, X Aₗ Z⁻¹⟩.
#pragma once

#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/interior/standard_form.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"

namespace sgc {

// Puts each block's entries in the order that the system wants: by row, the fullest first.
void order_entries(StandardForm& form);
// Of one step on a form in that order, in multiply-adds at the speed of a matrix product.
double step_work(const StandardForm& form);
// The part of that which any block of this order takes.
double block_step_work(Index order);

class Schur {
 public:
  explicit Schur(const StandardForm& form) : form_(form) {}

  // Gives up with a time-limit error.
  void assemble(const Blocks& x, const Blocks& inverse, const Deadline& deadline);
  // With its diagonal raised by this share, which rows that depend on each other need. Returns
  // false if it is still not definite.
  bool factorise(double shift);
  // Overwrites g with Δy, and h with Δu.
  void solve(Vector& g, Vector& h) const;

 private:
  using Entries = std::span<const Coefficient>;

  void find_factors(Entries own, const Matrix& x, const Matrix& inverse);
  void add_by_product(Entries rest);
  void add_by_entries(Entries rest);
  void add_outer_product(const SparseVector& column, double weight);
  void add_free_columns();

  const StandardForm& form_;
  Matrix matrix_, factor_;
  Vector free_weights_;
  Matrix free_images_, free_factor_;  // R⁻ᵀF, and the factor of its Gram matrix
  Matrix product_, swapped_;
  Matrix left_, right_;  // X A Z⁻¹ = 2 left × rightᵀ, for one row
  std::vector<Index> positions_;
};

}  // namespace sgc
