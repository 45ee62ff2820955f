// This is a lower bound on the least singular value of a matrix that is proved despite rounding.
#pragma once

#include <span>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/sparse_floor.hpp"
#include "linalg/sparse_vector.hpp"

namespace sgc {

// The rows ascend, and the products of their entries must be far from underflow and overflow. This
// returns 0 if nothing is proved. A guess on a large sparse matrix may be three times too low.
double least_singular_value(std::span<const SparseVector> rows, Index columns, Effort effort,
                            const Deadline& deadline);

}  // namespace sgc
