// The BoxQP relaxation of Section 6 of the paper.
#pragma once

#include "base/deadline.hpp"
#include "model/boxqp.hpp"
#include "relax/relaxation.hpp"

namespace sgc {

// It has one block [1 xᵀ; x X] with entries in [0, 1], and stores every McCormick row.
Relaxation boxqp_relaxation(const BoxQp& data, const Deadline& deadline = Deadline());

}  // namespace sgc
