// The slack of a second-order cone matters only by its first row and the sums along its diagonal.
#pragma once

#include "base/rounded.hpp"
#include "model/column_map.hpp"
#include "model/problem.hpp"

namespace sgc {

// This returns a number f with ⟨Z, X⟩ ≥ f tr X on the cone, or −∞ if the slack is not finite.
double cone_floor(const Block& cone, const ColumnMap<RoundedSum>& slacks);

// This returns a slack that is the same on the cone, and whose least eigenvalue is about that
// floor. Its columns count from the cone's first.
ColumnMap<RoundedSum> completed_slack(const Block& cone, const ColumnMap<RoundedSum>& slacks);

}  // namespace sgc
