#include "splitting/least_squares.hpp"

#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"

namespace sgc {

LeastSquares::LeastSquares(Vector copies)
    : copies_(std::move(copies)), dense_(std::ssize(copies_), 0), slots_(copies_.size(), -1) {}

void LeastSquares::add(WorkingRow row, Terms terms, bool dense) {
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

void LeastSquares::keep(const std::vector<char>& kept) {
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

// The system is [D Aᵀ; A −softness] on the columns that a sparse row touches.
void LeastSquares::factorise(const Deadline& deadline) {
  for (const Index column : touched_) slots_[column] = -1;
  touched_.clear();
  system_.clear();
  for (const Term& term : terms_) {
    if (slots_[term.column] >= 0) continue;
    touched_.push_back(term.column);
    slots_[term.column] = std::ssize(touched_) - 1;
    system_.add(system_.order(), copies_[term.column]);
    system_.end_column();
  }
  sparse_rows_.clear();
  dense_rows_.clear();
  for (Index r = 0; r < size(); ++r) {
    (rows_[r].dense() ? dense_rows_ : sparse_rows_).push_back(r);
    if (rows_[r].dense()) continue;
    for (const auto [column, value] : terms(rows_[r])) system_.add(slots_[column], value);
    system_.add(system_.order(), -rows_[r].softness());
    system_.end_column();
  }
  factor_.factorise(system_, deadline);
  unknowns_.resize(system_.order());
  if (!dense_rows_.empty()) factorise_dense(deadline);
}

void LeastSquares::divide_by_copies(MutableView x) const {
  std::ranges::transform(x, copies_, x.begin(), std::divides());
}

// The capacitance matrix is I + G K⁻¹ Gᵀ, for the dense rows G and the sparse system K.
void LeastSquares::factorise_dense(const Deadline& deadline) {
  constexpr Index batch = 8;
  const Index count = dense_.columns();
  const Vector zeros(size());
  Vector unused(size());
  Matrix solved;
  Matrix products;
  capacitance_.resize(count, count);
  for (Index first = 0; first < count; first += batch) {
    deadline.insist();
    solved.resize(dense_.rows(), std::min(batch, count - first));
    for (Index k = 0; k < solved.columns(); ++k) {
      std::ranges::copy(dense_.column(first + k), solved.column(k).begin());
      divide_by_copies(solved.column(k));
      solve_sparse(solved.column(k), zeros, unused);
    }
    transposed_times(dense_, solved, products);
    std::ranges::copy(products.values(), &capacitance_(0, first));
  }
  for (Index k = 0; k < count; ++k) capacitance_(k, k) += 1;
  if (!cholesky(capacitance_)) fail(SGC_ERROR_NUMERICAL, "the cuts could not be factorised");
  trial_.resize(dense_.rows());
  dense_lambda_.resize(count);
}

void LeastSquares::solve_sparse(MutableView x, View targets, MutableView lambda) {
  const auto columns = factor_.positions().first(touched_.size());
  const auto rows = factor_.positions().subspan(touched_.size());
  for (std::size_t k = 0; k < columns.size(); ++k) {
    unknowns_[columns[k]] = copies_[touched_[k]] * x[touched_[k]];
  }
  for (std::size_t k = 0; k < rows.size(); ++k) unknowns_[rows[k]] = targets[sparse_rows_[k]];
  factor_.solve(unknowns_);
  for (std::size_t k = 0; k < columns.size(); ++k) x[touched_[k]] = unknowns_[columns[k]];
  for (std::size_t k = 0; k < rows.size(); ++k) lambda[sparse_rows_[k]] = unknowns_[rows[k]];
}

void LeastSquares::solve(MutableView x, View targets, MutableView lambda) {
  if (!dense_rows_.empty()) {
    std::ranges::copy(x, trial_.begin());
    solve_sparse(trial_, targets, lambda);
    transposed_times(dense_, trial_, dense_lambda_);
    for (std::size_t k = 0; k < dense_rows_.size(); ++k) {
      dense_lambda_[k] -= targets[dense_rows_[k]];
    }
    cholesky_solve(capacitance_, dense_lambda_);
    for (std::size_t k = 0; k < dense_rows_.size(); ++k) lambda[dense_rows_[k]] = dense_lambda_[k];
    std::ranges::fill(trial_, 0);
    add_times(1, dense_, dense_lambda_, trial_);
    divide_by_copies(trial_);
    add_scaled(-1, trial_, x);
  }
  solve_sparse(x, targets, lambda);
}

double LeastSquares::product(Index r, View x) const {
  const WorkingRow& row = rows_[r];
  return row.dense() ? dot(dense_.column(row.first), x) : activity(terms(row), x);
}

void LeastSquares::add_row_to(Index r, double multiple, MutableView x) const {
  const WorkingRow& row = rows_[r];
  if (multiple == 0) return;
  if (row.dense()) return add_scaled(multiple, dense_.column(row.first), x);
  for (const auto [column, value] : terms(row)) x[column] += multiple * value;
}

}  // namespace sgc
