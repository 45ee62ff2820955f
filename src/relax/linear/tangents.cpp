// A square lies above its tangents.
#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "relax/linear/separator.hpp"

namespace sgc::linear {
namespace {

// A square that is missed by less than this share of itself and its size needs no tangent.
constexpr double least_miss_of_square = 1e-10;
// Of the squares that spoil a row, those get a tangent that do this share of their mean harm.
constexpr double least_share_of_mean = 0.1;
// Past this, the constant of a line through two whole values would be rounded.
constexpr double largest_whole_tangent = 1e7;

bool takes_whole_line(const Linearisation& lp, Index column, double value) {
  const Column& own = lp.column(column);
  return own.kind == Column::Kind::product && lp.program().integer(own.j) &&
         std::abs(value) < largest_whole_tangent;
}

class Tangents final : public Separator {
 public:
  explicit Tangents(const Linearisation& lp) : lp_(lp), chosen_(lp.width()) {
    const auto is_square = [&](const Term& term) { return lp.column(term.column).is_square(); };
    for (const RowPtr& row : lp.model_rows()) {
      if (std::ranges::any_of(row->terms, is_square)) rows_.push_back(row);
    }
  }

  void separate(View point, Rows& found, const Deadline& /*deadline*/) override {
    std::ranges::fill(chosen_, 0);
    choose(lp_.curved_costs(), 1, point, found);
    for (const RowPtr& row : rows_) {
      double value = 0;
      for (const auto [k, coefficient] : row->terms)
        value += coefficient * (point[k] + shortfall(k, point));
      if (row->range.excess(value) > 0)
        choose(row->terms, value > row->range.upper ? 1 : -1, point, found);
    }
  }

 private:
  // Returns by how much a column is below its tangent, or 0 if it is no square.
  double shortfall(Index k, View point) const {
    if (!lp_.column(k).is_square()) return 0;
    const double value = point[lp_.column(k).j];
    const double fraction = takes_whole_line(lp_, k, value) ? value - std::floor(value) : 0;
    const double least = value * value + fraction * (1 - fraction);
    return least - point[k] > least_miss_of_square * (least + lp_.sizes()[k]) ? least - point[k]
                                                                              : 0;
  }

  // The sum of these terms, times the sign, is too small at the point.
  void choose(Terms terms, double sign, View point, Rows& found) {
    double sum = 0;
    Index count = 0;
    for (const auto [k, value] : terms) {
      const double missed = sign * value * shortfall(k, point);
      sum += std::max(missed, 0.0);
      count += missed > 0 ? 1 : 0;
    }
    for (const auto [k, value] : terms) {
      if (sign * value * shortfall(k, point) * real(count) > least_share_of_mean * sum &&
          std::exchange(chosen_[k], 1) == 0)
        found.push_back(tangent_at(lp_, k, point[lp_.column(k).j]));
    }
  }

  const Linearisation& lp_;
  Rows rows_;  // of the model, that have a square
  std::vector<char> chosen_;
};

}  // namespace

// The row is (v − a)(v − b) ≥ 0.
RowPtr tangent_at(const Linearisation& lp, Index column, double value) {
  const bool whole = takes_whole_line(lp, column, value);
  const double a = whole ? std::floor(value) : value;
  const double b = whole ? a + 1 : a;
  return share_row({.kind = whole ? LinearRow::Kind::whole : LinearRow::Kind::tangent,
                    .terms = {{column, 1}, {lp.column(column).j, -(a + b)}},
                    .range = {.lower = -a * b},
                    .column = column,
                    .point = a});
}

std::unique_ptr<Separator> tangents(const Linearisation& lp) {
  return std::make_unique<Tangents>(lp);
}

}  // namespace sgc::linear
