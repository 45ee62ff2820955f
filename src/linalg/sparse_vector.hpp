// This file defines a vector as the list of its nonzeros.
#pragma once

#include <span>
#include <vector>

#include "base/types.hpp"

namespace sgc {

struct Nonzero {
  Index index;
  double value;

  bool operator==(const Nonzero&) const = default;
};
// The entries are in ascending order of index, once `consolidate` has been called.
using SparseVector = std::vector<Nonzero>;

// This sorts the entries, sums those of one index, and drops zeros.
void consolidate(SparseVector& vector);
// This appends the nonzeros of `values`, of which the first has this index.
void append_nonzeros(View values, Index first, SparseVector& vector);
// This returns 0 for an index that is not there.
double value_at(std::span<const Nonzero> vector, Index index);
Vector to_dense(std::span<const Nonzero> vector, Index size);
// This returns the entries with an index in [first, last).
std::span<const Nonzero> slice(std::span<const Nonzero> vector, Index first, Index last);

}  // namespace sgc
