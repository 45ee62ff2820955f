// This is the algebra of one second-order cone, x₀ ≥ ‖x̄‖. It has J = diag(1, −1, …, −1), and its
// product is x ∘ z = (xᵀz, x₀ z̄ + z₀ x̄).
#pragma once

#include "base/types.hpp"

namespace sgc {

// This returns x₀ − ‖x̄‖.
double least_in_cone(View x);
// This returns how far a point inside can move, which may be infinite.
double longest_step_in_cone(View x, View change);

// Nesterov and Todd's scaling is the W with W² z = x. Here W² = η² (2 w wᵀ − J).
class ConeScaling {
 public:
  // The scaling keeps w in storage of the caller's.
  ConeScaling(View x, View z, MutableView w);

  // W² is η² times the identity, but for the eigenvalues η² stretch and η² / stretch. Their vectors
  // are axis(1) and axis(−1).
  double eta() const { return eta_; }
  double stretch() const { return (w_[0] + tail_) * (w_[0] + tail_); }
  double axis(double sign, Index k) const;

  // This multiplies by W, or by its inverse if the power is −1.
  void apply(double power, MutableView v) const;
  // This overwrites the change of x with what the changes of both add to x ∘ z, as a change of z.
  void second_order_term(View z, MutableView dx, MutableView dz) const;

 private:
  View w_;
  double eta_;
  double tail_;  // This is ‖w̄‖.
};

// This adds weight × x⁻¹.
void add_inverse_in_cone(double weight, View x, MutableView to);

}  // namespace sgc
