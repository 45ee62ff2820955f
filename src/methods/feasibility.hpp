// These functions solve without the objective, for a feasible point or a proof that there is none.
#pragma once

#include <functional>
#include <optional>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {

// The point and the refutation are both empty if the steps ran out.
struct Feasibility {
  std::optional<Vector> point;
  std::optional<Multipliers> refutation;  // The certifier has checked it.
};

// A point must also pass `accept`, if that is not empty.
using FindFeasible = Feasibility(const Presolved& model, Index steps, const Deadline& deadline,
                                 const std::function<bool(View)>& accept);
FindFeasible find_by_splitting;
// This one suits a problem with large cones or cliques.
FindFeasible find_by_interior;

}  // namespace sgc
