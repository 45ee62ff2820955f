// An argument that is right but for rounding is settled by margins, which are paid for from its
// bound.
#pragma once

#include "base/deadline.hpp"
#include "proof/judge.hpp"
#include "proof/proved_box.hpp"
#include "proof/steps.hpp"

namespace sgc {

// A prover leaves this many times the room that rounding asks for, so that every checker will
// agree.
inline constexpr double prover_caution = 3;

// This moves the bound and adds margins until the argument holds, and returns false if it cannot.
// The argument has no `over`. A loss is measured against the bound, or against `size` if that is
// more.
bool settle(Judge& judge, const Polynomial& goal, Argument& argument, const ProvedBox& box,
            double size, const Deadline& deadline);

}  // namespace sgc
