// This file defines a sparse symmetric matrix.
#pragma once

#include <span>
#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

// This is the upper triangle by columns, in any order within a column.
struct SparseSymmetric {
  std::vector<Index> starts{0};
  std::vector<Index> rows;
  Vector values;

  void clear() {
    starts.assign(1, 0);
    rows.clear();
    values.clear();
  }
  void add(Index row, double value) {
    rows.push_back(row);
    values.push_back(value);
  }
  void end_column() { starts.push_back(std::ssize(rows)); }
  Index order() const { return std::ssize(starts) - 1; }

  // This calls visit(i, j, value) on each entry, with i ≤ j.
  template <class Visit>
  void for_each(Visit visit) const {
    for (Index j = 0; j < order(); ++j) {
      for (Index k = starts[j]; k < starts[j + 1]; ++k) visit(rows[k], j, values[k]);
    }
  }
};

// This returns a matrix without values that has these entries, in either triangle and perhaps
// repeated, and the diagonal.
SparseSymmetric pattern_of(Index order, std::span<const Entry> entries);

}  // namespace sgc
