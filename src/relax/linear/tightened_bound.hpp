// A proved limit on a variable becomes a side of its range here.
#pragma once

#include "base/types.hpp"
#include "model/program.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"

namespace sgc::linear {

// This returns the side that sign × x ≥ level gives, with the sign, or else −∞ if that gains too
// little to be worth a fact. A whole variable keeps a value that misses the level by a rounding.
double worthwhile_side(const Program& program, const Bounds& box, Index variable, double sign,
                       double level);

// The argument shows sign × x ≥ level, whatever its own bound says. This returns the fact for that
// side, or null.
FactPtr tightened_bound(const Statement& statement, const Bounds& box, Index variable, double sign,
                        double level, Argument argument);

}  // namespace sgc::linear
