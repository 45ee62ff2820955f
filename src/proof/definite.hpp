// This proves that a matrix with rounded entries is positive semidefinite.
#pragma once

#include <vector>

#include "base/approximate.hpp"
#include "base/deadline.hpp"
#include "base/types.hpp"

namespace sgc {

// The entry stands for itself and for its mirror image.
struct MatrixEntry {
  Index i;
  Index j;
  Approximate value;
};

// Each entry is listed at most once, with i ≤ j. The answer is true only if every matrix within the
// errors is semidefinite. With a `caution` above 1 the test asks for that many times the margin,
// which lets a prover be sure that a checker with another BLAS will agree.
bool is_semidefinite(Index order, std::vector<MatrixEntry> entries, double caution,
                     const Deadline& deadline);

}  // namespace sgc
