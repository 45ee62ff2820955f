// An axis ties a variable of a program to the one that stands for it in a relaxation.
#pragma once

#include "model/range.hpp"

namespace sgc {

// The variable is x = origin + unit × y. A unit of 0 means that x is fixed, and y is gone.
struct Axis {
  double origin = 0;
  double unit = 1;
  Range range;              // This is the range of y.
  bool two_valued = false;  // If so, y is always at one end of its range.
};

}  // namespace sgc
