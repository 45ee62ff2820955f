// Perspective cuts work on the squares of single variables. This takes as much of those out of a
// convex form as leaves it convex (Frangioni and Gentile).
#pragma once

#include <span>

#include "base/types.hpp"
#include "model/program.hpp"

namespace sgc {

// This returns a square for each variable of the form, in their order, and favours the `switched`
// ones. It leaves out those with less than this share of their own coefficient. There are none
// unless sign × products is strictly convex.
Form separable_part(const Form& products, double sign, std::span<const Index> switched,
                    double least_share);

}  // namespace sgc
