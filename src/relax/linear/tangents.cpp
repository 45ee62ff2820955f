// A square lies above its tangents. If x is zero unless y is 1, then x² also lies above those of
// x² / y, which are the perspective cuts of Frangioni and Gentile.
#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/rounded.hpp"
#include "base/types.hpp"
#include "relax/linear/separator.hpp"

namespace sgc::linear {
namespace {

// A square that is missed by less than this share of itself and its size needs no tangent.
constexpr double least_miss_of_square = 1e-10;
// Of the squares that spoil a row, a tangent goes to those that do at least this share of the mean
// harm.
constexpr double least_share_of_mean = 0.1;
// Past this, the constant of a line through two whole values would be rounded.
constexpr double largest_whole_tangent = 1e7;

// A switch that is this near to 1 gets a plain tangent, which is shorter.
constexpr double nearly_on = 0.999;
// A slope stays within this many times its variable's size, which keeps the master well scaled.
constexpr double steepest_perspective = 30;
constexpr double seconds_per_perspective = 3e-6;

bool takes_whole_line(const Linearisation& lp, Index column, double value) {
  const Column& own = lp.column(column);
  return own.kind == Column::Kind::product && lp.program().integer(own.j) &&
         std::abs(value) < largest_whole_tangent;
}

class Tangents final : public Separator {
 public:
  Tangents(const Linearisation& lp, DualProver& prover, PinProver& pins)
      : lp_(lp), prover_(prover), pins_(pins), chosen_(lp.width()) {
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
  struct Perspective {
    const Pin& pin;
    double share;  // The share y is the binary variable or its complement.
    double slope;  // The slope is x / y.
  };

  // This returns nothing unless the point has the square's variable partly switched on.
  std::optional<Perspective> perspective_at(Index k, View point) const {
    const Column& own = lp_.column(k);
    const Pin* pin = own.kind == Column::Kind::product ? lp_.switch_of(own.j) : nullptr;
    if (pin == nullptr) return std::nullopt;
    const double share = pin->when ? 1 - point[pin->binary] : point[pin->binary];
    if (share <= feasibility_tolerance || share >= nearly_on) return std::nullopt;
    const double reach =
        std::max(std::abs(point[own.j]), steepest_perspective * lp_.sizes()[own.j]);
    const double slope = std::clamp(point[own.j] / share, -reach, reach);
    return Perspective{*pin, share, prover_.base().ranges()[own.j].clamp(slope)};
  }

  // The cut x² − 2 a x + a² y is (x − a y)² + a² y (1 − y) − 2 a x (1 − y). The slope a has half
  // the digits of a double, so that its square is exact.
  RowPtr perspective_cut(const Perspective& at) {
    const Pin& pin = at.pin;
    const double a = to_single_precision(at.slope);
    const FactPtr& zero = pins_.fact(pin, a > 0 ? -1 : 1);
    if (!zero || !std::isnormal(a)) return nullptr;
    const double sign = pin.when ? -1 : 1;
    Polynomial cut{{{Monomial::none, pin.variable, -2 * a},
                    {Monomial::none, pin.binary, sign * a * a},
                    {pin.variable, pin.variable, 1}},
                   pin.when ? a * a : 0};
    sort_terms(cut.terms);
    const std::array<RatioTerm, 3> form{
        {{pin.variable, {1}}, {pin.binary, {-sign * a}}, {Monomial::none, {-a}}}};
    Argument argument;
    argument.add_form({1}, Summand::Rule::square, std::span(form).first(pin.when ? 3 : 2));
    argument.add(a * a, {{Factor::Kind::lower, pin.binary}, {Factor::Kind::upper, pin.binary}});
    argument.add(2 * std::abs(a), {argument.cite(zero)});
    work += seconds_per_perspective;
    if (!prover_.judge().accepts(cut, argument, prover_.base())) return nullptr;
    return lp_.row_of(shown_fact(std::move(cut), std::move(argument)));
  }

  RowPtr cut_at(Index k, View point) {
    const std::optional<Perspective> at = perspective_at(k, point);
    const RowPtr cut = at ? perspective_cut(*at) : nullptr;
    return cut ? cut : tangent_at(lp_, k, point[lp_.column(k).j]);
  }

  // This returns by how much a column is below its tangent, or 0 if it is no square.
  double shortfall(Index k, View point) const {
    if (!lp_.column(k).is_square()) return 0;
    const double value = point[lp_.column(k).j];
    const double fraction = takes_whole_line(lp_, k, value) ? value - std::floor(value) : 0;
    const std::optional<Perspective> at = perspective_at(k, point);
    const double least = at ? at->slope * (2 * value - at->slope * at->share)
                            : value * value + fraction * (1 - fraction);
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
        found.push_back(cut_at(k, point));
    }
  }

  const Linearisation& lp_;
  DualProver& prover_;
  PinProver& pins_;
  Rows rows_;  // These are the model rows that have a square.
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

std::unique_ptr<Separator> tangents(const Linearisation& lp, DualProver& prover, PinProver& pins) {
  return std::make_unique<Tangents>(lp, prover, pins);
}

}  // namespace sgc::linear
