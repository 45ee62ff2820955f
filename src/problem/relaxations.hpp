// The two relaxations of Section 6 of the paper, as builders on the general model, with seeded
// generators for their data.
#pragma once

#include "base/deadline.hpp"
#include "problem/problem.hpp"

namespace sgc {

// max ½ xᵀQx + cᵀx over [0, 1]ⁿ, with Q taken literally.
struct BoxQp {
  Vector c;
  Matrix q;
};

void check_boxqp_size(Index n);

// One block [1 xᵀ; x X] with entries in [0, 1], and the McCormick rows.
Problem boxqp_relaxation(const BoxQp& data, const Deadline& deadline = Deadline());

// max ⟨Σ, X⟩ with tr X = 1 and Σ|Xᵢⱼ| ≤ sparsity.
Problem spca_relaxation(const Matrix& covariance, double sparsity);

// Integers in [−100, 100] for c and in [−50, 50] for this share of Q, as in the BoxQP library.
BoxQp generate_boxqp(Index size, double density, Index seed);

// The correlations of samples from a model with a few sparse factors.
Matrix generate_covariance(Index size, Index seed);

// The sample covariance of observations, one in each column; with `standardise`, that of variables
// scaled to unit variance. The sums run in a fixed order, so that every machine gets the same bits.
Matrix sample_covariance(Matrix observations, bool standardise,
                         const Deadline& deadline = Deadline());

}  // namespace sgc
