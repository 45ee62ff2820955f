// This file tells the convex products of a program from those that a relaxation must lift.
#pragma once

#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "linalg/square_roots.hpp"
#include "model/program.hpp"
#include "relax/needed_sides.hpp"

namespace sgc {

struct Convexity {
  // A convex part is lifted too if it has an integer variable, or one that is lifted for another.
  std::vector<Index> lifted;    // The lifted variables ascend.
  std::vector<Entry> products;  // Each lifted product names two places in that list.
  std::vector<char> singular;   // This marks the variables of convex parts that are not definite.

  std::vector<SpareSide> spare_sides{};
  Bounds ranges{};  // These are the rows' ranges without the spare sides.
};

// Fixed variables count as numbers. With `or_nothing`, this gives up at the first part to be
// lifted.
std::optional<Convexity> find_convexity(const Program& program, const Bounds& box, bool or_nothing,
                                        const Deadline& deadline);

// This returns forms whose squares add up to sign × products, which must be convex, but for
// rounding.
SquareRoots roots_of(const Form& products, double sign, const Deadline& deadline);

}  // namespace sgc
