// The sparse PCA relaxation of Section 6 of the paper.
#pragma once

#include "linalg/matrix.hpp"
#include "model/problem.hpp"

namespace sgc {

// max ⟨Σ, X⟩ with tr X = 1 and Σ|Xᵢⱼ| ≤ sparsity.
Problem spca_relaxation(const Matrix& covariance, double sparsity);

}  // namespace sgc
