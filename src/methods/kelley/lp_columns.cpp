#include "methods/kelley/lp_columns.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "methods/kelley/master.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/constraint.hpp"

namespace sgc {
namespace {

// Keeping an unused column longer makes each pivot dearer, and saves pricing it in again.
constexpr Index most_idle_column = 5;
constexpr std::size_t few_columns = 500;
// A pass brings in this many columns, and a quarter of those that the LP has.
constexpr Index least_entering = 100;
// Reduced costs below this share of the largest cost are the LP solver's noise.
constexpr double pricing_tolerance = 1e-8;

}  // namespace

bool LpColumns::priced(Index b) const {
  return can_be_priced(problem_.blocks()[b], catalogue_.structure().blocks[b]);
}

LpColumns::LpColumns(const Catalogue& catalogue)
    : catalogue_(catalogue), problem_(catalogue.problem()), slots_(2 * problem_.columns(), -1) {
  const auto add_whole = [&](Index column) { add({column, 1, catalogue.domain()[column]}); };
  for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) {
    const Block& block = problem_.blocks()[b];
    if (block.l1_bound < infinity) l1_places_.push_back(Place::basic);
    block.for_each([&](Index i, Index j, Index column) {
      if (i == j || block.l1_bound == infinity) return add_whole(column);
      if (priced(b)) return;
      add_part(column, 1, false);
      add_part(column, -1, false);
    });
  }
  for (const Index column : problem_.scalar_columns()) {
    if (!catalogue.rows().folded(column)) add_whole(column);
  }
}

void LpColumns::add(Column column) {
  columns_.push_back(column);
  slot(column.column, column.sign) = std::ssize(columns_) - 1;
}

void LpColumns::add_part(Index column, double sign, bool priced) {
  const Range bounds = problem_.bounds(column);
  add({column,
       sign,
       {std::max(sign * bounds.side(sign), 0.0), std::max(sign * bounds.side(-sign), 0.0)},
       priced});
}

void LpColumns::begin(LinearProgram& lp, Basis& basis) const {
  lp = {};
  basis.columns.clear();
  for (const Column& column : columns_) {
    lp.add_column(column.sign * catalogue_.costs()[column.column], column.bounds,
                  catalogue_.scaling().sizes()[column.column]);
    basis.columns.push_back(column.place);
  }
  for (const Block& block : problem_.blocks()) {
    if (block.l1_bound == infinity) continue;
    for (Index k = 0; k < std::ssize(columns_); ++k) {
      const Index offset = columns_[k].column - block.first;
      if (offset < 0 || offset >= block.size()) continue;
      const auto [i, j] = packed_entry(offset);
      lp.terms.push_back({k, i == j ? 1.0 : 2.0});
    }
    lp.end_row({.upper = block.l1_bound});
  }
  basis.rows = l1_places_;
}

void LpColumns::append_terms(Terms terms, LinearProgram& lp) const {
  for (const auto [column, value] : terms) {
    if (const Index k = slots_[2 * column]; k >= 0) lp.terms.push_back({k, value});
    if (const Index k = slots_[2 * column + 1]; k >= 0) lp.terms.push_back({k, -value});
  }
}

void LpColumns::read(const LpSolution& solution, const Basis& basis, Vector& point) {
  point.assign(problem_.columns(), 0);
  for (Index k = 0; k < std::ssize(columns_); ++k) {
    columns_[k].place = basis.columns[k];
    point[columns_[k].column] += columns_[k].sign * solution.point[k];
  }
  std::copy_n(basis.rows.begin(), l1_places_.size(), l1_places_.begin());
}

// The ℓ1 row pays for as much as it can. An entry that is not in the LP leaves the rest in Z.
void LpColumns::split_reduced_costs(View reduced, View duals, Multipliers& multipliers) {
  w_.assign(reduced.begin(), reduced.end());
  u_.assign(l1_places_.empty() ? 0 : reduced.size(), 0);
  Index l1_row = 0;
  for (const Block& block : problem_.blocks()) {
    if (block.l1_bound == infinity) continue;
    const double price = std::max(-duals[l1_row++], 0.0);
    block.for_each([&](Index i, Index j, Index column) {
      const double u = i == j ? -price : std::clamp(reduced[column], -2 * price, 2 * price);
      const double rest = reduced[column] - u;
      const bool present = i == j || slots_[2 * column + (rest > 0 ? 1 : 0)] >= 0;
      u_[column] = u;
      w_[column] = present ? rest : 0;
    });
  }
  append_nonzeros(w_, 0, multipliers.bounds);
  append_nonzeros(u_, 0, multipliers.l1);
}

// The LP cone's dual is the diagonally dominant matrices. So the missing entries cannot improve the
// master while the reduced cost of each diagonal entry covers what is left of its row.
std::vector<Violation> LpColumns::price(View reduced) {
  const double tolerance = pricing_tolerance * max_abs(catalogue_.costs());
  std::vector<Violation> entering;
  for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) {
    if (!priced(b)) continue;
    const Block& block = problem_.blocks()[b];
    const auto left = [&](Index column) { return reduced[column] - u_[column] - w_[column]; };
    Vector shortfall(block.order);
    block.for_each([&](Index i, Index j, Index column) {
      if (i == j) {
        if (catalogue_.domain()[column].lower == 0) {
          shortfall[i] -= std::max(w_[column], 0.0);
        }
        return;
      }
      const double size = std::abs(left(column)) / 2;
      if (size <= tolerance) return;
      shortfall[i] += size;
      shortfall[j] += size;
    });
    block.for_each([&](Index i, Index j, Index column) {
      const double size = i == j ? 0 : std::abs(left(column)) / 2;
      if (size <= tolerance || std::max(shortfall[i], shortfall[j]) <= tolerance) return;
      entering.push_back({{left(column) > 0 ? Kind::sum : Kind::difference, column}, size});
    });
  }
  keep_worst(entering, least_entering + std::ssize(columns_) / 4);
  for (const auto& [row, amount] : entering) add_part(row.id, row.kind == Kind::sum ? -1 : 1, true);
  return entering;
}

void LpColumns::age() {
  std::vector<Column> previous = std::exchange(columns_, {});
  for (Column& column : previous) {
    column.idle = column.priced && column.place == Place::at_lower ? column.idle + 1 : 0;
    slot(column.column, column.sign) = -1;
    if (column.idle <= most_idle_column || previous.size() <= few_columns) add(column);
  }
}

}  // namespace sgc
