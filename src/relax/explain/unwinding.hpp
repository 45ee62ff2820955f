// The certifier prices bounds that it has derived in the lifted space, of which a proof about the
// program knows nothing. Unwinding moves those prices back to the rows and the given bounds that
// they came from.
#pragma once

#include "base/types.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "proof/semidefinite/certifier.hpp"

namespace sgc {

struct Unwound {
  double bound = -infinity;  // The certifier proves this bound.
  SparseVector rows;         // These are the multipliers of the rows.
  // These are the multipliers of the given bounds of the blocks' entries. A positive one prices the
  // lower side, and a column may have both.
  SparseVector bounds;
};

// With `on_zero`, the bound is on the constant 0 and not on the objective.
Unwound unwind(const Problem& problem, const Multipliers& multipliers, bool on_zero,
               const Deadline& deadline);

}  // namespace sgc
