// Callers see a program's full relaxation. These functions carry the results of its sparse one over
// to that.
#pragma once

#include "base/types.hpp"
#include "model/factored_point.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/conic/sparse_relaxation.hpp"
#include "relax/relaxation.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {

// The lifting must be in the program's own variables, and over the same box.
FactoredPoint full_point(const Problem& full, const Lifting& lifting,
                         const SparseRelaxation& sparse, const PartialPoint& point);
// The new multipliers give about the same bound as the sparse ones, or with `empty` about the same
// contradiction.
Multipliers full_multipliers(const Presolved& full, const Lifting& lifting,
                             const SparseRelaxation& sparse, const Multipliers& multipliers,
                             const FactoredPoint& point, bool empty);
// This returns whether the point meets the generated rows, which the sparse relaxation has left
// out. A problem that is too large to scan gets false.
bool meets_families(const Problem& full, const FactoredPoint& point, double tolerance);

}  // namespace sgc
