// A sparse linear system is solved exactly here, by elimination in rational arithmetic.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "base/rational.hpp"
#include "base/types.hpp"

namespace sgc {

struct ExactEquation {
  std::map<Index, Rational> terms;  // The terms are listed by unknown, and none is zero.
  Rational side;
};

// This returns values for some of the unknowns, with which the others are zero. A pivot goes to the
// unknown whose coefficient is largest, times its `preference`. It returns nothing if the equations
// contradict each other, or if a number grows past this many bits.
std::optional<std::map<Index, Rational>> solve_exactly(
    std::vector<ExactEquation> equations, const std::function<double(Index)>& preference,
    Index most_bits, const Deadline& deadline);

}  // namespace sgc
