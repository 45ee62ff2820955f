// This file defines a quadratic program over the unit box, and a seeded generator of its data.
#pragma once

#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/program.hpp"

namespace sgc {

// The problem is max ½ xᵀQx + cᵀx over [0, 1]ⁿ, with Q taken literally.
struct BoxQp {
  Vector c;
  Matrix q;
};

void check_boxqp_size(Index n);
Program boxqp_program(const BoxQp& data);

// The entries are whole: in [−100, 100] for c, and in [−50, 50] for this share of Q, as in the
// BoxQP library.
BoxQp generate_boxqp(Index size, double density, Index seed);

}  // namespace sgc
