#include "engines/interior/equilibration.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "base/types.hpp"
#include "engines/interior/block_algebra.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// Each of Ruiz's passes halves the logarithm of the imbalance.
constexpr int balancing_passes = 4;

// This calls visit(row, column, value) for each entry of A and F. A block has the column −1.
template <class Visit>
void for_each_entry(StandardForm& form, Visit visit) {
  for (ConeBlock& block : form.blocks) {
    for (Coefficient& entry : block.entries) visit(entry.row, -1, entry.value);
  }
  Index k = 0;
  for (auto* columns : {&form.flat, &form.frees}) {
    for (Column& column : *columns) {
      for (Nonzero& entry : column.entries) visit(entry.index, k, entry.value);
      ++k;
    }
  }
}

template <class Visit>
void for_each_cost(StandardForm& form, Visit visit) {
  for (ConeBlock& block : form.blocks) {
    for (Coefficient& entry : block.costs) visit(-1, entry.value);
  }
  Index k = 0;
  for (auto* columns : {&form.flat, &form.frees}) {
    for (Column& column : *columns) visit(k++, column.cost);
  }
}

}  // namespace

Equilibration::Equilibration(StandardForm& form, bool columns_too)
    : row_factors_(form.rows(), 1), column_factors_(form.flat.size() + form.frees.size(), 1) {
  if (columns_too) balance(form);
  if (form.blocks.empty()) return;
  normalise_rows(form);
  choose_units(form);
}

void Equilibration::apply(StandardForm& form, View rows, View columns) {
  const auto of_column = [&](Index k) { return k < 0 || columns.empty() ? 1 : columns[k]; };
  for_each_entry(form,
                 [&](Index row, Index k, double& value) { value *= rows[row] * of_column(k); });
  for_each_cost(form, [&](Index k, double& cost) { cost *= of_column(k); });
  for (auto& [i, j, value] : form.products) value *= rows[i] * rows[j];
  for (Index row = 0; row < form.rows(); ++row) {
    form.b[row] *= rows[row];
    row_factors_[row] *= rows[row];
  }
  for (std::size_t k = 0; k < columns.size(); ++k) column_factors_[k] *= columns[k];
}

// The largest entry of each row and column comes near 1. A sign of one entry is a bound, which says
// nothing of its row's size. The members of a cone share a factor.
void Equilibration::balance(StandardForm& form) {
  Vector rows(form.rows(), 1), columns(column_factors_.size(), 1);
  Vector row_sizes, column_sizes;
  const auto is_bound = [&, signs = form.signs()](Index k) {
    return k >= 0 && k < signs && form.flat[k].entries.size() == 1;
  };
  for (int pass = 0; pass < balancing_passes; ++pass) {
    row_sizes.assign(rows.size(), 0);
    column_sizes.assign(columns.size(), 0);
    for_each_entry(form, [&](Index row, Index k, double value) {
      if (is_bound(k)) return;
      const double size = std::abs(value) * rows[row] * (k < 0 ? 1 : columns[k]);
      row_sizes[row] = std::max(row_sizes[row], size);
      if (k >= 0) column_sizes[k] = std::max(column_sizes[k], size);
    });
    for (const auto& [i, j, value] : form.products) {
      const double size = std::abs(value) * rows[i] * rows[j];
      for (const Index row : {i, j}) row_sizes[row] = std::max(row_sizes[row], size);
    }
    for (const SecondOrderCone& cone : form.cones)
      std::ranges::fill(cone.in(column_sizes), max_abs(cone.of(column_sizes)));
    for (const auto& [factors, sizes] : {std::pair(&rows, &row_sizes), {&columns, &column_sizes}}) {
      for (std::size_t k = 0; k < sizes->size(); ++k)
        (*factors)[k] /= (*sizes)[k] > 0 ? std::sqrt((*sizes)[k]) : 1;
    }
  }
  const auto round = [](double& factor) {
    factor = 1 / normalising_power(factor / std::sqrt(2.0));
  };
  std::ranges::for_each(rows, round);
  for (Index k = 0; k < form.signs(); ++k) {
    if (!is_bound(k)) continue;
    const auto [row, value] = form.flat[k].entries[0];
    columns[k] = 1 / (rows[row] * std::abs(value));
  }
  std::ranges::for_each(columns, round);
  apply(form, rows, columns);
}

void Equilibration::normalise_rows(StandardForm& form) {
  Vector factors(form.rows());
  for_each_entry(form, [&](Index row, Index, double value) { factors[row] += value * value; });
  for (double& factor : factors) factor = normalising_power(std::sqrt(factor));
  apply(form, factors, {});
}

// With blocks, b and C get the norm 1. Without, their largest entries are often idle bounds and
// costs, which say nothing of the solution's size.
void Equilibration::choose_units(StandardForm& form) {
  double squares = 0;
  for_each_cost(form, [&](Index, double cost) { squares += cost * cost; });
  dual_unit_ = 1 / normalising_power(std::sqrt(squares));
  double curvature = 0;
  for (const auto& [i, j, value] : form.products) curvature += i == j ? value : 0;
  curvature *= dual_unit_ / real(std::max<Index>(form.rows(), 1));
  primal_unit_ = 1 / normalising_power(std::max(norm(form.b), curvature));
  scale(1 / primal_unit_, form.b);
  for_each_cost(form, [&](Index, double& cost) { cost /= dual_unit_; });
  for (Monomial& term : form.products) term.value *= dual_unit_ / primal_unit_;
}

void Equilibration::restore(Pair& pair) const {
  scale_element(primal_unit_, pair.x);
  scale_element(dual_unit_, pair.z);
  const std::size_t flat = pair.x.flat.size();
  for (std::size_t k = 0; k < flat; ++k) {
    pair.x.flat[k] *= column_factors_[k];
    pair.z.flat[k] /= column_factors_[k];
  }
  for (std::size_t k = 0; k < pair.u.size(); ++k)
    pair.u[k] *= primal_unit_ * column_factors_[flat + k];
  for (std::size_t k = 0; k < pair.y.size(); ++k) pair.y[k] *= dual_unit_ * row_factors_[k];
}

}  // namespace sgc
