// This file defines the rows that the splitting iteration holds, in the scaled columns.
#pragma once

#include <vector>

#include "base/types.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "relax/structure/constraint.hpp"

namespace sgc {

// This is the norm of every row, beside the columns' 1. Rows that are held are mostly active, and
// heavier ones are met sooner; much heavier ones slow the slack rows down.
inline constexpr double row_norm = 2.5;

struct WorkingRow {
  Constraint constraint;  // A minor takes three rows, for Xᵢᵢ, Xᵢⱼ and Xⱼⱼ.
  Range range;
  double factor;    // The constraint was multiplied by this.
  Index first = 0;  // This is the row's first term, or its column among the dense rows.
  Index count = 0;  // This counts the terms, and is −1 for a dense row.

  bool dense() const { return count < 0; }
};

class WorkingRows {
 public:
  explicit WorkingRows(Index columns) : dense_(columns, 0) {}

  Index size() const { return std::ssize(rows_); }
  const WorkingRow& operator[](Index r) const { return rows_[r]; }
  Terms terms(const WorkingRow& row) const { return Terms(terms_).subspan(row.first, row.count); }
  // The matrix has one row in each column.
  const Matrix& dense() const { return dense_; }

  void add(WorkingRow row, Terms terms, bool dense);
  void keep(const std::vector<char>& kept);

  double product(Index r, View x) const;
  // This adds multiple × aᵣ to x.
  void add_row_to(Index r, double multiple, MutableView x) const;

 private:
  std::vector<WorkingRow> rows_;
  std::vector<Term> terms_;
  Matrix dense_;
};

}  // namespace sgc
