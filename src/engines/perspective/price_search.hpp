// The bound of the perspective relaxation is concave in the price of the limit. This finds its top.
#pragma once

#include <span>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/perspective/active_set.hpp"
#include "relax/selection/selection.hpp"

namespace sgc {

// This goes on from the point, and leaves the one with the best bound there. It ends once that is
// `enough`, or clearly cannot get so far.
void search_price(const Selection& selection, std::span<const Switched> states, double enough,
                  ActiveSet& solver, SelectionPoint& point, const Deadline& deadline);

}  // namespace sgc
