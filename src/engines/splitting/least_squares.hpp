// This file defines the least-squares step of the splitting iteration, where an inequality has the
// softness 1:
//
//   x = argmin ½ Σ dⱼ (xⱼ − gⱼ)² + ½ Σ (aᵣᵀx − targetᵣ)² / softnessᵣ.
//
// Sparse rows go into one LDLᵀ factor that does not depend on ρ. Dense cuts stay out of it and are
// added by the Woodbury identity.
#pragma once

#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/splitting/working_rows.hpp"
#include "linalg/sparse_factor.hpp"
#include "linalg/sparse_symmetric.hpp"

namespace sgc {

// So small a softness makes an equality exact after one step of the method of multipliers, and so
// large a one keeps dependent equalities and the unpivoted factor harmless.
inline constexpr double equality_softness = 1e-6;

class LeastSquares {
 public:
  // `copies` holds d.
  LeastSquares(const WorkingRows& rows, Vector copies);

  // This must come between a change of the rows and `solve`.
  void factorise(const Deadline& deadline);

  // This overwrites g with x, and gives λᵣ = (aᵣᵀx − targetᵣ) / softnessᵣ.
  void solve(MutableView x, View targets, MutableView lambda);

 private:
  void solve_sparse(MutableView x, View targets, MutableView lambda);
  void divide_by_copies(MutableView x) const;
  void factorise_dense(const Deadline& deadline);

  const WorkingRows& rows_;
  const Matrix& dense_;
  Vector copies_;
  std::vector<Index> touched_, sparse_rows_, dense_rows_;
  std::vector<Index> slots_;  // This gives each column's place among the touched, or −1.
  SparseSymmetric system_;
  std::optional<SparseFactor> factor_;
  Matrix capacitance_;
  Vector unknowns_, trial_, dense_lambda_;
};

}  // namespace sgc
