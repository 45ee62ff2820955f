// This file defines small quadratic programs with awkward coefficients, and their optima in
// rational arithmetic.
#pragma once

#include <gmpxx.h>
#include <optional>
#include <vector>

#include "support.hpp"

using ExactPoint = std::vector<mpq_class>;

enum class Mix { binary, integer, continuous, mixed, curved };
inline constexpr Index mix_count = 5;

struct RandomProgram {
  sgcut::Program program;
  ExactPoint planted;  // exactly feasible
};

// Only a curved one has a continuous variable in a quadratic row, or one without a bound.
RandomProgram random_program(Mix mix, Index seed);

mpq_class exact_value(const sgcut::Quadratic& sum, const ExactPoint& x);
bool exactly_within(const mpq_class& value, sgcut::Range range);
bool exactly_feasible(const sgcut::Program& program, const ExactPoint& x);

// This returns the best of the stationary points of all faces, for all values of the integer
// variables. That is the optimum, unless the program is curved.
std::optional<ExactPoint> exact_optimum(const sgcut::Program& program);
