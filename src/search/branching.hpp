// Where to split a node.
#pragma once

#include "proof/tree.hpp"

namespace sgc {

// The split of an integer variable's range, in which both parts are smaller, next to this value.
Split split_near(Index variable, Range range, double value);

// The integer variable that is furthest from a whole number, if that is further than `least`.
std::optional<Split> split_most_fractional(const Subject& subject, const Bounds& box, View x,
                                           double least);

// For the relaxation of a program's box, at a point that may be empty. Nothing if no split could
// help.
std::optional<Split> split_program(const Subject& subject, const Problem& relaxation, View point,
                                   const Multipliers* multipliers);

}  // namespace sgc
