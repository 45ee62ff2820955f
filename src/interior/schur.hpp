// The linear system of a step, M Δy + F Δu = g and FᵀΔy = h, with Mₖₗ = ⟨Aₖ, X Aₗ Z⁻¹⟩.
#pragma once

#include "base/deadline.hpp"
#include "interior/standard_form.hpp"

namespace sgc {

// Puts each block's entries in the order that the system wants: by row, the fullest first.
void order_entries(StandardForm& form);
// Of one step on a form in that order, in multiply-adds at the speed of a matrix product.
double step_work(const StandardForm& form);

class Schur {
 public:
  explicit Schur(const StandardForm& form) : form_(form) {}

  // False if it is too far from definite. Gives up with a time-limit error.
  bool factorise(const Blocks& x, const Blocks& inverse, const Deadline& deadline);
  // Overwrites g with Δy, and h with Δu.
  void solve(Vector& g, Vector& h) const;

 private:
  using Entries = std::span<const Coefficient>;

  void add_by_product(Entries own, Entries rest, const Matrix& x, const Matrix& inverse);
  void add_by_entries(Entries own, Entries rest, const Matrix& x, const Matrix& inverse);
  void add_outer_product(const SparseVector& column, double weight);
  void add_free_columns();

  const StandardForm& form_;
  Matrix matrix_, factor_;
  Vector free_weights_;
  Matrix free_images_, free_factor_;  // R⁻ᵀF, and the factor of its Gram matrix
  Matrix left_, right_, product_;
  std::vector<Index> positions_;
};

}  // namespace sgc
