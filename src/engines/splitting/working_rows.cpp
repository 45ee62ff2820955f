#include "engines/splitting/working_rows.hpp"

#include <algorithm>
#include <vector>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "model/range.hpp"

namespace sgc {

void WorkingRows::add(WorkingRow row, Terms terms, bool dense) {
  row.first = dense ? dense_.columns() : std::ssize(terms_);
  row.count = dense ? -1 : std::ssize(terms);
  if (dense) {
    dense_.resize(dense_.rows(), row.first + 1);
    std::ranges::fill(dense_.column(row.first), 0);
    for (const auto [column, value] : terms) dense_(column, row.first) = value;
  } else {
    terms_.insert(terms_.end(), terms.begin(), terms.end());
  }
  rows_.push_back(row);
}

void WorkingRows::keep(const std::vector<char>& kept) {
  Index rows = 0;
  Index sparse_end = 0;
  Index dense_end = 0;
  for (Index r = 0; r < size(); ++r) {
    if (kept[r] == 0) continue;
    WorkingRow row = rows_[r];
    Index& end = row.dense() ? dense_end : sparse_end;
    if (end < row.first && row.dense()) {
      std::ranges::copy(dense_.column(row.first), &dense_(0, end));
    }
    if (end < row.first && !row.dense()) std::ranges::copy(terms(row), terms_.begin() + end);
    row.first = end;
    end += row.dense() ? 1 : row.count;
    rows_[rows++] = row;
  }
  rows_.resize(rows);
  terms_.resize(sparse_end);
  dense_.resize(dense_.rows(), dense_end);
}

double WorkingRows::product(Index r, View x) const {
  const WorkingRow& row = rows_[r];
  return row.dense() ? dot(dense_.column(row.first), x) : activity(terms(row), x);
}

void WorkingRows::add_row_to(Index r, double multiple, MutableView x) const {
  const WorkingRow& row = rows_[r];
  if (multiple == 0) return;
  if (row.dense()) return add_scaled(multiple, dense_.column(row.first), x);
  for (const auto [column, value] : terms(row)) x[column] += multiple * value;
}

}  // namespace sgc
