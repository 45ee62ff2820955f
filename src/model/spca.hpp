// Sparse PCA is a program, and has the relaxation of Section 6 of the paper.
#pragma once

#include <memory>
#include <optional>

#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"

namespace sgc {

// This returns max ⟨Σ, X⟩ with tr X = 1 and Σ|Xᵢⱼ| ≤ sparsity.
Problem spca_relaxation(const Matrix& covariance, double sparsity);
// This returns the program that such a relaxation stands for: max xᵀΣx with Σxᵢ² = 1, and a limit
// on the variables that are not zero. Its choice has been spelled out.
std::shared_ptr<const Program> spca_program(const Problem& relaxation);

// A component is the best unit vector with few entries that are not zero.
struct Component {
  static constexpr Index sphere_row = 0;

  Index size() const { return cost.rows(); }
  Index switch_of(Index variable) const { return size() + variable; }
  Index limit_row() const { return size() + 1; }

  Matrix cost;  // The goal is xᵀ cost x.
  Index limit;  // The limit on the entries is from 1 to the size.
};

// This returns nothing unless the program asks for a component, whoever built it.
std::optional<Component> find_component(const Program& program);

}  // namespace sgc
