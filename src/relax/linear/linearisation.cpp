// This file answers questions about a linearisation, and construction.cpp makes one.
#include "relax/linear/linearisation.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "relax/propagation/propagation.hpp"

namespace sgc::linear {
namespace {

// A bound of more than this many times a column's size would cost the master its accuracy.
constexpr double remote_variable = 1e7;
constexpr double remote_product = 1e10;

void add_term(std::vector<Term>& terms, Index column, double value) {
  const auto found = std::ranges::find(terms, column, &Term::column);
  if (found != terms.end()) {
    found->value += value;
  } else if (value != 0) {
    terms.push_back({column, value});
  }
}

}  // namespace

Index Linearisation::find(Index i, Index j) const {
  const auto found = products_.find(std::min(i, j) * variables() + std::max(i, j));
  return found == products_.end() ? -1 : found->second;
}

bool Linearisation::is_convex_in(const Bounds& box) const {
  for (Index j = 0; j < variables(); ++j) {
    if (is_nonconvex(j) && !box[j].fixed()) return false;
  }
  return true;
}

std::optional<double> Linearisation::bottom_of(Index variable) const {
  const Index k = find(variable, variable);
  if (k < 0 || !(costs_[k] > 0)) return std::nullopt;
  const double bottom = -costs_[variable] / (2 * costs_[k]);
  return std::abs(bottom) <= remote_variable * sizes_[variable] ? std::optional(bottom)
                                                                : std::nullopt;
}

Range Linearisation::range_of(Index column, const Bounds& box) const {
  const Column& own = columns_[column];
  if (own.kind == Column::Kind::form) return {};
  if (own.kind == Column::Kind::square) return {.lower = 0};
  Range range =
      own.kind == Column::Kind::variable ? box[column] : plain_span({own.i, own.j, 1}, 1, box);
  const double remote = remote_product * sizes_[column];
  if (range.lower < -remote) range.lower = -infinity;
  if (range.upper > remote) range.upper = infinity;
  return range;
}

double Linearisation::true_value(Index column, View point) const {
  const Column& own = columns_[column];
  if (own.is_square()) return point[own.j] * point[own.j];
  return own.kind == Column::Kind::product ? point[own.i] * point[own.j] : point[column];
}

std::optional<double> Linearisation::side_of(Factor bound, const Bounds& box) const {
  if (bound.is_side()) return program_.rows()[bound.index].range.side(sign_of(bound));
  const double side =
      (is_given_binary(bound.index) ? given_ : box)[bound.index].side(sign_of(bound));
  return std::abs(side) <= remote_variable * sizes_[bound.index] ? std::optional(side)
                                                                 : std::nullopt;
}

// The row is σ (aᵀx − s) (xⱼ − b) ≥ 0, where aᵀx may be one variable.
Range Linearisation::write(const LinearRow& row, const Bounds& box,
                           std::vector<Term>& terms) const {
  terms = row.terms;
  if (row.kind == LinearRow::Kind::fixed_factor) {
    const Range factor = box[row.first.index];
    if (factor.fixed()) add_term(terms, row.second.index, -factor.lower);
    return factor.fixed() ? Range{0, 0} : Range();
  }
  const std::optional<double> s = side_of(row.first, box);
  const std::optional<double> b = side_of(row.second, box);
  if (!s || !b) return {};
  const double sign = sign_of(row.first) * sign_of(row.second);
  if (!row.first.is_side()) {
    add_term(terms, row.first.index, -sign * *b);
  } else if (*b != 0) {
    for (const Monomial& term : program_.rows()[row.first.index].form)
      terms.push_back({term.j, -sign * *b * term.value});
  }
  add_term(terms, row.second.index, -sign * *s);
  return {.lower = -sign * *s * *b};
}

double Linearisation::violation(const LinearRow& row, View point, const Bounds& box) const {
  const double own = activity(row.terms, point);
  if (!row.follows_box()) return row.range.excess(own);
  if (row.kind == LinearRow::Kind::fixed_factor) {
    const Range factor = box[row.first.index];
    return factor.fixed() ? std::abs(own - factor.lower * point[row.second.index]) : 0;
  }
  const std::optional<double> s = side_of(row.first, box);
  const std::optional<double> b = side_of(row.second, box);
  if (!s || !b) return 0;
  double first = row.first.is_side() ? 0 : point[row.first.index];
  if (row.first.is_side() && *b != 0) {
    for (const Monomial& term : program_.rows()[row.first.index].form) first += term.at(point);
  }
  const double rest = *s * (*b - point[row.second.index]) - *b * first;
  return -(own + sign_of(row.first) * sign_of(row.second) * rest);
}

Polynomial Linearisation::polynomial_of(Terms terms) const {
  Polynomial polynomial;
  for (const auto [k, value] : terms) {
    if (value != 0) polynomial.terms.push_back({columns_[k].i, columns_[k].j, value});
  }
  sort_terms(polynomial.terms);
  return polynomial;
}

RowPtr Linearisation::row_of(FactPtr fact) const {
  LinearRow row{.kind = LinearRow::Kind::fact, .range = {.lower = -fact->polynomial.constant}};
  for (const auto& [i, j, value] : fact->polynomial.terms) {
    row.terms.push_back({i == Monomial::none ? j : find(i, j), value});
    if (row.terms.back().column < 0) return nullptr;
  }
  row.fact = std::move(fact);
  return share_row(std::move(row));
}

RowPtr Linearisation::cutoff_row(FactPtr cutoff) const {
  LinearRow row{.kind = LinearRow::Kind::fact,
                .range = {.lower = -cutoff->polynomial.constant - cutoff->cutoff}};
  for (Index k = 0; k < width(); ++k) {
    if (costs_[k] != 0) row.terms.push_back({k, -costs_[k]});
  }
  row.fact = std::move(cutoff);
  return share_row(std::move(row));
}

}  // namespace sgc::linear
