// The engines measure violations against the whole point, so one large entry could hide them.
#pragma once

#include "base/types.hpp"
#include "model/problem.hpp"

namespace sgc {

// This returns whether the point misses a side other than zero by much of that constraint's own
// size.
bool ignores_a_constraint(const Problem& problem, View point, double gap);

}  // namespace sgc
