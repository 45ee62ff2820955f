// This file defines the BoxQP relaxation of Section 6 of the paper.
#pragma once

#include <memory>
#include <optional>

#include "base/deadline.hpp"
#include "model/boxqp.hpp"
#include "model/program.hpp"
#include "relax/relaxation.hpp"

namespace sgc {

// The relaxation has one block [1 xᵀ; x X] with entries in [0, 1], and stores every McCormick row.
Relaxation boxqp_relaxation(const BoxQp& data, const Deadline& deadline = Deadline());
// This returns that relaxation for a program that is a BoxQP, and nothing for any other.
std::optional<Relaxation> relax_as_boxqp(std::shared_ptr<const Program> program);

}  // namespace sgc
