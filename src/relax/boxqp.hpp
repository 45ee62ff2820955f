// The BoxQP relaxation of Section 6 of the paper, and a seeded generator for its data.
#pragma once

#include "base/deadline.hpp"
#include "model/problem.hpp"

namespace sgc {

// max ½ xᵀQx + cᵀx over [0, 1]ⁿ, with Q taken literally.
struct BoxQp {
  Vector c;
  Matrix q;
};

void check_boxqp_size(Index n);

// One block [1 xᵀ; x X] with entries in [0, 1], and the McCormick rows.
Problem boxqp_relaxation(const BoxQp& data, const Deadline& deadline = Deadline());

// Integers in [−100, 100] for c and in [−50, 50] for this share of Q, as in the BoxQP library.
BoxQp generate_boxqp(Index size, double density, Index seed);

}  // namespace sgc
