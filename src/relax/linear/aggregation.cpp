// This file chooses the sums of rows that are worth rounding.
#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "relax/linear/rounding_cut.hpp"

namespace sgc::linear {
namespace {

// A sum takes at most this many rows, beside the variable bounds.
constexpr Index most_aggregated = 5;
// A row counts as tight, and a column as at its bound, within this share of its size.
constexpr double tight_share = 1e-5;
constexpr Index longest_aggregated_row = 300;
// The search ends after this many successive rows that gave no cut.
constexpr Index most_fruitless_rows = 200;
// A longer cut is left out, since what is rounded from it would be dense.
constexpr Index longest_aggregated_cut = 8;

class Aggregation {
 public:
  Aggregation(RoundingCut& rounding, const Linearisation& lp, std::span<const PricedRow> rows)
      : rounding_(rounding), lp_(lp), rows_(rows), rows_of_(lp.width()), sum_(lp.width()) {
    for (Index r = 0; r < std::ssize(rows); ++r) {
      for (const auto [k, value] : rows[r].terms) {
        if (value != 0 && !rounding.is_whole(k) && is_usable(r) &&
            rounding.slack(r) <= tight_share * std::abs(value) * lp.sizes()[k])
          rows_of_[k].push_back({r, value});
      }
    }
  }

  bool is_usable(Index row) const {
    const auto is_monomial = [&](const Term& term) {
      return lp_.column(term.column).is_monomial();
    };
    const Terms terms = rows_[row].terms;
    const bool cut =
        rows_[row].row->kind == LinearRow::Kind::fact && std::ssize(terms) > longest_aggregated_cut;
    return !cut && std::ssize(terms) <= longest_aggregated_row &&
           std::ranges::all_of(terms, is_monomial);
  }

  RowPtr start_from(Index row, const Deadline& deadline) {
    weights_.clear();
    sum_.clear();
    add(row, 1);
    for (Index count = 0; count < most_aggregated; ++count) {
      substitute_variable_bounds();
      if (RowPtr cut = rounding_.round(weights_, true, deadline)) return cut;
      if (!eliminate_furthest()) break;
    }
    return nullptr;
  }

 private:
  void add(Index row, double weight) {
    weights_.push_back({row, weight});
    sum_.add(weight, rows_[row].terms);
  }
  bool is_new(Index row) const { return std::ranges::count(weights_, row, &Term::column) == 0; }
  bool is_inside(Index k) const { return rounding_.room(k) > tight_share * lp_.sizes()[k]; }

  // A variable bound ties one continuous column to one whole one.
  void substitute_variable_bounds() {
    for (std::size_t place = 0; place < sum_.support().size(); ++place) {
      const Index k = sum_.support()[place];
      if (sum_[k] == 0 || !is_inside(k)) continue;
      for (const auto [row, value] : rows_of_[k]) {
        const Terms terms = rows_[row].terms;
        if (terms.size() != 2 || !rounding_.is_whole(terms[terms[0].column == k ? 1 : 0].column) ||
            !is_new(row))
          continue;
        add(row, -sum_[k] / value);
        break;
      }
    }
  }

  // The continuous column that is furthest from its bounds goes, through its shortest tight row.
  bool eliminate_furthest() {
    Term best{-1, 0};
    std::pair<double, Index> merit{0, 0};
    for (const Index k : sum_.support()) {
      if (sum_[k] == 0 || !is_inside(k)) continue;
      for (const auto [row, value] : rows_of_[k]) {
        const std::pair own(std::abs(sum_[k]) * rounding_.room(k), -std::ssize(rows_[row].terms));
        if (own <= merit || !is_new(row)) continue;
        merit = own;
        best = {row, -sum_[k] / value};
      }
    }
    if (best.column >= 0) add(best.column, best.value);
    return best.column >= 0;
  }

  RoundingCut& rounding_;
  const Linearisation& lp_;
  std::span<const PricedRow> rows_;
  std::vector<std::vector<Term>> rows_of_;  // These are the tight rows of each continuous column.
  std::vector<Term> weights_;
  Accumulator sum_;
};

}  // namespace

void round_aggregated_rows(RoundingCut& rounding, const Linearisation& lp,
                           std::span<const PricedRow> rows, Index most, Rows& found,
                           const Deadline& deadline) {
  Aggregation aggregation(rounding, lp, rows);
  std::vector<std::pair<double, Index>> starts;
  for (Index r = 0; r < std::ssize(rows); ++r) {
    if (rows[r].row->kind == LinearRow::Kind::tangent || !aggregation.is_usable(r)) continue;
    double size = 0;
    for (const auto [k, value] : rows[r].terms)
      size = std::max(size, std::abs(value) * lp.sizes()[k]);
    if (rounding.slack(r) <= tight_share * size)
      starts.emplace_back(-std::abs(rows[r].multiplier) * size, r);
  }
  std::ranges::sort(starts);
  Index fruitless = 0;
  for (const auto& [price, row] : starts) {
    if (most == 0 || ++fruitless > most_fruitless_rows || deadline.reached()) return;
    RowPtr cut = aggregation.start_from(row, deadline);
    if (!cut) continue;
    found.push_back(std::move(cut));
    fruitless = 0;
    --most;
  }
}

}  // namespace sgc::linear
