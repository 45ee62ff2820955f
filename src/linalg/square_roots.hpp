// A sparse semidefinite matrix is the sum of the outer products of its square roots, but for
// rounding.
#pragma once

#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"

namespace sgc {

using SquareRoots = std::vector<SparseVector>;

// This returns the columns of Cholesky's factor in their order, and none for an index without
// entries. Each entry of one triangle is listed once.
SquareRoots square_roots(Index order, std::span<const Entry> entries, View values,
                         const Deadline& deadline);

}  // namespace sgc
