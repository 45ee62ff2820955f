// This file defines rays along which the objective improves without end.
#pragma once

#include "base/types.hpp"
#include "model/problem.hpp"
#include "proof/semidefinite/domain.hpp"

namespace sgc {

// No floating-point ray meets an equality exactly. A ray may miss a row of unit norm, or the cone,
// by this much for each unit that it gains on an objective of unit norm.
inline constexpr double ray_tolerance = 1e-8;

// This returns the directions in which a range has no end.
inline Range recession(Range range) {
  return {range.lower > -infinity ? 0 : -infinity, range.upper < infinity ? 0 : infinity};
}

// This returns the problem whose feasible points are the rays that gain at least the objective's
// largest coefficient. It leaves out the generated rows.
Problem recession_problem(const Problem& problem, const Domain& domain);

bool is_improving_ray(const Problem& problem, const Domain& domain, View ray);

}  // namespace sgc
