// This file defines the rows of a problem with their slack variables folded back into ranges.
//
// The SDPA format writes an inequality as an equality with a slack. An engine wants the inequality,
// because it can leave an inactive one out.
#pragma once

#include <algorithm>
#include <vector>

#include "base/types.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"

namespace sgc {

// For a row with the term coefficient × slack, these return the range that is left for its other
// terms, and the slack's value once those are worth `rest`.
Range without_slack(Range range, double coefficient, Range bounds);
double slack_value(Range range, double rest, double coefficient, Range bounds);

class FoldedRows {
 public:
  explicit FoldedRows(const Problem& problem);

  bool folded(Index column) const { return std::ranges::binary_search(columns_, column); }
  Index slack_count() const { return std::ssize(columns_); }
  // This returns the range and the terms of a row without its slack.
  Range range(Index row) const { return rows_.empty() ? problem_.range(row) : rows_[row].range; }
  void terms(Index row, std::vector<Term>& result) const;
  // This returns whether every point meets the row.
  bool vacuous(Index row) const;
  // This gives values to the slacks of a point in which they are zero.
  void complete(MutableView point) const;
  void complete(SparseVector& point) const;

 private:
  struct Row {
    Range range;
    Term slack{-1, 0};
  };

  const Problem& problem_;
  std::vector<Row> rows_;       // The list is empty if there is no slack.
  std::vector<Index> columns_;  // These are the slacks' columns, ascending.
};

}  // namespace sgc
