// Where a master is unbounded, either the program is too, or its user should hear which bound is
// missing.
#pragma once

#include <optional>
#include <string>

#include "base/types.hpp"
#include "proof/curve.hpp"
#include "search/linear/workshop.hpp"

namespace sgc::linear {

// The curve starts at a solution. Its direction is the master's ray, or one along which the
// products fall.
std::optional<Curve> find_endless_descent(Workshop& shop, View solution, View ray);

// This says why a node has no bound that is enough, or returns an empty text. The ray is that of an
// unbounded master.
std::string trouble_of(const Workshop& shop, LpOutcome ending, View ray);

}  // namespace sgc::linear
