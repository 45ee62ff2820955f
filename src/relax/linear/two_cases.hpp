// What holds on both sides of a split holds everywhere. Integer cuts and probing are proved in that
// way.
#pragma once

#include <array>
#include <optional>

#include "model/program.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"

namespace sgc::linear {

// The cases are form ≤ below and form ≥ below + 1, outside any other split. Each argument bounds
// the polynomial, which has no constant, in its case. This returns the fact with the constant that
// both allow, or null if the cases leave a gap.
FactPtr fact_from_cases(const Statement& statement, Polynomial polynomial, Form form, double below,
                        std::array<Argument, 2> arguments);

}  // namespace sgc::linear
