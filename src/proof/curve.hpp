// A curve of feasible points along which the goal falls without end proves a program unbounded.
#pragma once

#include <array>
#include <vector>

#include "proof/statement.hpp"
#include "proof/steps.hpp"

namespace sgc {

struct Curve {
  static constexpr Index most_power = 2;

  // The coefficients of tᵏ stand at k + most_power.
  std::array<std::vector<RatioTerm>, 2 * most_power + 1> powers;
};

// This fails with the cause unless the curve proves the program unbounded.
void require_unbounded(const Statement& statement, const Curve& curve);

}  // namespace sgc
