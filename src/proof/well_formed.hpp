// These are the conditions on an argument that need no sum.
#pragma once

#include "model/range.hpp"
#include "proof/expansion.hpp"
#include "proof/judge.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"

namespace sgc {

// This returns whether the range lies within that of the axis, so that its y is in [−1, 1].
bool is_boxed(const FrameAxis& axis, Range range);

// This fails if the argument exceeds the limit on work.
void require_few_pairs(const Statement& statement, const Polynomial& goal,
                       const Argument& argument);

// This loads the argument's frame. It throws an objection unless the target and every summand are
// of a kind that is allowed, and an error if they exceed the limit on work.
void require_well_formed(const Statement& statement, const Polynomial& goal,
                         const Argument& argument, const ProvedBox& box, Frame& frame);

}  // namespace sgc
