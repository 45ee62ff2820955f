#include "engines/splitting/least_squares.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>

#include "base/deadline.hpp"
#include "base/error.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "model/range.hpp"

namespace sgc {

LeastSquares::LeastSquares(const WorkingRows& rows, Vector copies)
    : rows_(rows), dense_(rows.dense()), copies_(std::move(copies)), slots_(copies_.size(), -1) {}

// The system is [D Aᵀ; A −softness] on the columns that a sparse row touches.
void LeastSquares::factorise(const Deadline& deadline) {
  for (const Index column : touched_) slots_[column] = -1;
  touched_.clear();
  system_.clear();
  sparse_rows_.clear();
  dense_rows_.clear();
  for (Index r = 0; r < rows_.size(); ++r)
    (rows_[r].dense() ? dense_rows_ : sparse_rows_).push_back(r);
  for (const Index r : sparse_rows_) {
    for (const Term& term : rows_.terms(rows_[r])) {
      if (slots_[term.column] >= 0) continue;
      touched_.push_back(term.column);
      slots_[term.column] = std::ssize(touched_) - 1;
      system_.add(system_.order(), copies_[term.column]);
      system_.end_column();
    }
  }
  for (const Index r : sparse_rows_) {
    for (const auto [column, value] : rows_.terms(rows_[r])) system_.add(slots_[column], value);
    system_.add(system_.order(), rows_[r].range.fixed() ? -equality_softness : -1);
    system_.end_column();
  }
  factor_.reset();
  const auto plan = std::make_shared<const FactorPlan>(system_);
  deadline.insist(plan->seconds());
  with_memory({plan->bytes, "the factor of the rows"},
              [&] { factor_.emplace(plan, std::ssize(touched_)); });
  factor_->assign(system_);
  factor_->factorise(0, deadline);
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
  const Vector zeros(rows_.size());
  Vector unused(rows_.size());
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
  const auto columns = factor_->positions().first(touched_.size());
  const auto rows = factor_->positions().subspan(touched_.size());
  for (std::size_t k = 0; k < columns.size(); ++k) {
    unknowns_[columns[k]] = copies_[touched_[k]] * x[touched_[k]];
  }
  for (std::size_t k = 0; k < rows.size(); ++k) unknowns_[rows[k]] = targets[sparse_rows_[k]];
  factor_->solve(unknowns_);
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

}  // namespace sgc
