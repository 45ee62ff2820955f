// This file defines a feasible point of the problem that a relaxation stands for.
#pragma once

#include <optional>
#include <utility>

#include "base/types.hpp"
#include "model/choices.hpp"
#include "model/program.hpp"

namespace sgc {

struct Solution {
  Vector x;
  double value;  // The value is in the caller's sense.
  double violation = 0;
};

// This returns whether `found` has replaced `best`. Both are for the minimisation of sign × value.
inline bool keep_better(std::optional<Solution>& best, std::optional<Solution> found, double sign) {
  const bool better = found && (!best || sign * found->value < sign * best->value);
  if (better) best = std::move(found);
  return better;
}

// This returns the point as a solution, if the program accepts it once all that is switched off is
// zero.
inline std::optional<Solution> as_solution(const Program& program, View point) {
  Vector x(point.begin(), point.end());
  for (double& value : x) value += 0.0;  // This turns −0 into 0.
  zero_switched_off(program, x);
  if (!program.accepts(x)) return std::nullopt;
  const double value = program.value(x);
  const double violation = program.violation(x);
  return Solution{std::move(x), value, violation};
}

}  // namespace sgc
