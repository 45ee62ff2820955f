// The branching rule chooses where to split a node, from the candidates that its solver gives.
#pragma once

#include <optional>

#include "base/types.hpp"
#include "model/program.hpp"
#include "proof/subject.hpp"
#include "proof/tree.hpp"

namespace sgc {

struct Candidates {
  // These are the relaxed values of the variables. There are none if the node is not to be split.
  Vector x;
  // This says what each variable's products are worth where the relaxation misses them. It is empty
  // if the relaxation has no products.
  Vector errors{};
  double cost_size = 0;  // The errors are measured against this size.
};

// This returns whether a range is wide enough to split. A continuous one must also have both ends.
bool can_split(const Subject& subject, Index j, Range range);
// Both parts of this split of an integer variable are smaller than its range.
Split split_near(Index variable, Range range, double value);

// This returns nothing if no split could help.
std::optional<Split> choose_split(const Subject& subject, const Bounds& box,
                                  const Candidates& candidates);

// This splits the integer variable that is furthest from a whole number, if that is further than
// `least`.
std::optional<Split> split_most_fractional(const Subject& subject, const Bounds& box, View x,
                                           double least);

}  // namespace sgc
