// Propagation tells of each bound that it moves, so that the move can be proved.
#pragma once

#include <functional>

#include "base/types.hpp"

namespace sgc {

// One side of a row, which reads row_sign × form ≤ limit, gives sign × x ≤ limit for a variable.
struct BoundMove {
  enum class Kind {
    linear,         // The row's term in x gives sign × x ≤ reach.
    square,         // The row's square of x gives x² ≤ reach.
    product,        // The row's product, with the sign that it has there, is at most `reach`.
    ellipsoid,      // The row's products are a definite form.
    whole,          // No row is used: x is whole, and has the bound sign × x ≤ reach.
    contradiction,  // The row is missed by at least `reach`, and no variable moves.
  };

  Kind kind;
  Index row;  // The number of rows stands for the objective under its cutoff.
  double row_sign;
  Index place = 0;  // The term has this place in the row.
  double reach = 0;
  Index variable = 0;
  double sign = 0;
  double limit = 0;      // The limit may have been rounded to a whole number.
  double unrounded = 0;  // This is the limit as a product gave it.
  Index visit = 0;       // Moves with the same number above 0 have all been found in the same box.
};

// A listener hears of a move before it is made, and returns whether it could prove it.
using MoveListener = std::function<bool(const BoundMove&)>;

}  // namespace sgc
