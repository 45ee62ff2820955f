// A semidefinite node offers for a split the variables whose products it gets most wrong.
#pragma once

#include "base/types.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/relaxation.hpp"
#include "search/branching.hpp"

namespace sgc {

// The point may be empty, and the multipliers null.
Candidates candidates_of(const Relaxation& relaxation, View point, const Multipliers* multipliers);

}  // namespace sgc
