// A feasible point, or a proof that there is none, by splitting without the objective.
#pragma once

#include <functional>
#include <optional>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {

// Both are empty if the steps ran out.
struct Feasibility {
  std::optional<Vector> point;
  std::optional<Multipliers> refutation;  // checked by the certifier
};

// A point must also pass `accept`, if that is given.
Feasibility find_feasible(const Presolved& model, Index steps, const Deadline& deadline,
                          const std::function<bool(View)>& accept = {});

}  // namespace sgc
