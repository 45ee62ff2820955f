// This keeps GLPK's copy of a linear program the same as ours. attempt.cpp solves it.
#include "engines/simplex/simplex.hpp"

#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// A scaled coefficient below this only makes bases singular.
constexpr double negligible_coefficient = 1e-12;
// A scaled side past this counts as none.
constexpr double remote_side = 1e20;
// GLPK's tolerance on reduced costs is absolute, so larger costs get a more accurate solution.
constexpr double largest_scaled_cost = 64;

int from_one(Index k) { return static_cast<int>(k + 1); }

void send_range(decltype(glp_set_row_bnds) set, glp_prob* glpk, Index k, Range range,
                double factor) {
  range = {factor * range.lower, factor * range.upper};
  if (!(range.lower > -remote_side)) range.lower = -infinity;
  if (!(range.upper < remote_side)) range.upper = infinity;
  int type = range.lower > -infinity ? GLP_LO : GLP_UP;
  if (range.free()) type = GLP_FR;
  if (range.finite()) type = range.lower < range.upper ? GLP_DB : GLP_FX;
  set(glpk, from_one(k), type, range.lower, range.upper);
}

}  // namespace

Simplex::Simplex(Vector sizes, Accuracy accuracy)
    : sizes_(std::move(sizes)),
      accuracy_(accuracy),
      costs_(sizes_.size()),
      bounds_(sizes_.size()),
      basis_{{}, std::vector(sizes_.size(), Place::at_lower)},
      indices_(sizes_.size() + 1),
      values_(sizes_.size() + 1) {}

double Simplex::factor_for(Terms terms) const {
  Range sizes{infinity, 0};
  for (const auto [j, value] : terms) {
    const double size = std::abs(value) * sizes_[j];
    if (size > 0) sizes = {std::min(sizes.lower, size), std::max(sizes.upper, size)};
  }
  if (sizes.upper == 0) return 1;
  return 2 * normalising_power(std::max(std::sqrt(sizes.lower) * std::sqrt(sizes.upper),
                                        sizes.upper / accuracy_.spread));
}

void Simplex::send_bounds(glp_prob* glpk, Index column) const {
  send_range(glp_set_col_bnds, glpk, column, bounds_[column], 1 / sizes_[column]);
}

void Simplex::send_costs(glp_prob* glpk) const {
  for (Index j = 0; j < columns(); ++j)
    glp_set_obj_coef(glpk, from_one(j), cost_factor_ * sizes_[j] * costs_[j]);
}

void Simplex::send_row(glp_prob* glpk, Index row) {
  const auto& [terms, range, factor] = rows_[row];
  int count = 0;
  for (const auto [column, value] : terms) {
    const double scaled = factor * sizes_[column] * value;
    if (!(std::abs(scaled) >= negligible_coefficient)) continue;
    indices_[++count] = from_one(column);
    values_[count] = scaled;
  }
  send_range(glp_set_row_bnds, glpk, row, range, factor);
  glp_set_mat_row(glpk, from_one(row), count, indices_.data(), values_.data());
}

// GLPK corrects a nonbasic status that does not suit the bounds, and keeps its factor unless the
// set of basic variables changes.
void Simplex::send_basis(glp_prob* glpk) const {
  const auto status = [](Place place) {
    if (place == Place::basic) return GLP_BS;
    return place == Place::at_lower ? GLP_NL : GLP_NU;
  };
  for (Index r = 0; r < rows(); ++r) glp_set_row_stat(glpk, from_one(r), status(basis_.rows[r]));
  for (Index j = 0; j < columns(); ++j)
    glp_set_col_stat(glpk, from_one(j), status(basis_.columns[j]));
}

void Simplex::rebuild() {
  glpk_.create();
  glpk_.use([&](glp_prob* glpk) {
    if (columns() > 0) glp_add_cols(glpk, static_cast<int>(columns()));
    if (rows() > 0) glp_add_rows(glpk, static_cast<int>(rows()));
    send_costs(glpk);
    for (Index j = 0; j < columns(); ++j) send_bounds(glpk, j);
    for (Index r = 0; r < rows(); ++r) send_row(glpk, r);
  });
}

void Simplex::set_costs(View costs) {
  std::ranges::copy(costs, costs_.begin());
  double largest = 0;
  for (Index j = 0; j < columns(); ++j) largest = std::max(largest, std::abs(costs[j]) * sizes_[j]);
  cost_factor_ = largest_scaled_cost * normalising_power(largest);
  glpk_.use([&](glp_prob* glpk) { send_costs(glpk); });
}

void Simplex::set_bounds(Index column, Range bounds) {
  if (std::exchange(bounds_[column], bounds) != bounds)
    glpk_.use([&](glp_prob* glpk) { send_bounds(glpk, column); });
}

void Simplex::add_row(Terms terms, Range range) {
  indices_.resize(std::max(rows() + 1, columns()) + 1);
  values_.resize(indices_.size());
  basis_.rows.resize(rows() + 1, Place::basic);
  rows_.emplace_back();
  glpk_.use([](glp_prob* glpk) { glp_add_rows(glpk, 1); });
  set_row(rows() - 1, terms, range);
}

void Simplex::set_row(Index row, Terms terms, Range range) {
  Row& own = rows_[row];
  term_count_ += std::ssize(terms) - std::ssize(own.terms);
  own.terms.assign(terms.begin(), terms.end());
  own.range = range;
  own.factor = factor_for(terms);
  glpk_.use([&](glp_prob* glpk) { send_row(glpk, row); });
}

void Simplex::remove_rows(std::span<const char> marks) {
  int count = 0;
  for (Index r = 0; r < rows(); ++r) {
    if (marks[r] != 0) {
      indices_[++count] = from_one(r);
      term_count_ -= std::ssize(rows_[r].terms);
    } else if (count > 0) {
      rows_[r - count] = std::move(rows_[r]);
      basis_.rows[r - count] = basis_.rows[r];
    }
  }
  if (count == 0) return;
  rows_.resize(rows() - count);
  basis_.rows.resize(rows());
  glpk_.use([&](glp_prob* glpk) { glp_del_rows(glpk, count, indices_.data()); });
}

void Simplex::forget_basis() {
  std::ranges::fill(basis_.rows, Place::basic);
  std::ranges::fill(basis_.columns, Place::at_lower);
}

// GLPK's basis is made of the columns of (I | −A).
bool Simplex::tableau_row(Index column, Vector& multipliers) {
  bool found = false;
  glpk_.use([&](glp_prob* glpk) {
    if (rows() == 0 || (glp_bf_exists(glpk) == 0 && glp_factorize(glpk) != 0)) return;
    const int place = glp_get_col_bind(glpk, from_one(column));
    std::fill_n(values_.begin(), rows() + 1, 0);
    values_[place] = -1;
    glp_btran(glpk, values_.data());
    found = place > 0;
  });
  multipliers.resize(rows());
  for (Index r = 0; r < rows(); ++r)
    multipliers[r] = values_[r + 1] * rows_[r].factor * sizes_[column];
  return found && first_not_finite(multipliers) < 0;
}

}  // namespace sgc
