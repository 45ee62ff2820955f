// A variable without a bound needs a coefficient of exactly zero, or of one sign, in the remainder
// of an argument. Floating point misses that by a rounding, and a small exact solve mends it.
#pragma once

#include "base/deadline.hpp"
#include "proof/proved_box.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"

namespace sgc {

// Moves the multipliers of rows so that no variable outside the frame is left with a coefficient
// that points to a missing bound. It returns false if it finds no way. Such variables may stand
// only in the goal and in summands of one row, and in no product but with a fixed variable.
bool repair_exactly(const Statement& statement, const ProvedBox& box, Argument& argument,
                    const Deadline& deadline);

}  // namespace sgc
