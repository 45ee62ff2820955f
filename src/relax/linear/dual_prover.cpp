#include "relax/linear/dual_prover.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "relax/explain/box_prover.hpp"
#include "relax/explain/exact_repair.hpp"
#include "relax/explain/settling.hpp"
#include "relax/propagation/propagation.hpp"

namespace sgc::linear {
namespace {

// A reduced cost is taken to be known to this share of the terms that it is the sum of.
constexpr double reduced_cost_doubt = 1e-13;
// A side of the box is left out of a proof if that loses at most this share of the bound.
constexpr double negligible_side = 1e-11;
// A multiplier this near to a short binary fraction is taken to be that, so that terms cancel.
constexpr double snapping_distance = 1e-14;
// A margin is a share of the form over the frame. If a frame with a range of this many times its
// variable's size loses the second share of the bound, it is tried again without that range.
constexpr double remote_range = 1e3;
constexpr double notable_loss = 1e-6;
constexpr double seconds_per_proved_term = 4e-8;
constexpr double seconds_per_repair = 3e-4;

// This returns 0 for a multiplier of a side that the row does not have.
double usable(const PricedRow& priced) {
  const double multiplier = priced.multiplier;
  if (std::isinf(priced.range.side(multiplier))) return 0;
  const double split = multiplier * (0x1p33 + 1);
  const double shortened = split - (split - multiplier);
  return std::abs(shortened - multiplier) <= snapping_distance * std::abs(multiplier) ? shortened
                                                                                      : multiplier;
}

}  // namespace

DualProver::DualProver(const Statement& statement, const Linearisation& linearisation,
                       ProvedBox base)
    : statement_(statement),
      lp_(linearisation),
      judge_(statement),
      base_(std::move(base)),
      framed_(lp_.variables()) {}

double DualProver::price(const DualClaim& claim, const Bounds& box) {
  reduced_.assign(claim.costs.begin(), claim.costs.end());
  reduced_.resize(lp_.width());
  masses_.resize(lp_.width());
  std::ranges::transform(reduced_, masses_.begin(), [](double cost) { return std::abs(cost); });
  curvature_.assign(lp_.width(), 0);
  moments_.assign(lp_.width(), 0);
  double value = claim.goal != nullptr ? claim.goal->constant : 0;
  for (const PricedRow& priced : claim.rows) {
    const double multiplier = usable(priced);
    value += priced.range.least_product(multiplier);
    for (const auto [k, coefficient] : priced.terms) {
      reduced_[k] -= multiplier * coefficient;
      masses_[k] += std::abs(multiplier * coefficient);
    }
    if (priced.row->kind == LinearRow::Kind::tangent) {
      curvature_[priced.row->column] += multiplier;
      moments_[priced.row->column] += multiplier * priced.row->point;
    }
    work_ += seconds_per_proved_term * real(std::ssize(priced.terms) + 2);
  }
  for (Index k = 0; k < lp_.width(); ++k) {
    if (reduced_[k] == 0) continue;
    const Column& column = lp_.column(k);
    const Range range =
        column.is_monomial() ? plain_span({column.i, column.j, 1}, 1, box) : lp_.range_of(k, box);
    if (std::isfinite(range.side(reduced_[k]))) value += range.least_product(reduced_[k]);
    if (column.is_square() && range.lower == 0) curvature_[k] += std::max(reduced_[k], 0.0);
  }
  return value;
}

// The square of a variable without bounds stays in the frame too. Its curvature then pays for the
// rounding of that variable's linear term.
bool DualProver::is_left_in_frame(Index column, const Bounds& box) const {
  const Column& own = lp_.column(column);
  if (own.kind == Column::Kind::square) return !lp_.square(own.i).written;
  return own.is_square() && !box[own.j].finite() &&
         curvature_[column] > std::sqrt(reduced_cost_doubt) * masses_[column];
}

// A margin is a share of the form. So a square without ends is centred on the mean of its tangents,
// and kept from making the form much larger than the bound.
FrameAxis DualProver::axis_for(Index j, Range range, double value, double bound) {
  const bool remote = range.magnitude() > remote_range * lp_.sizes()[j];
  has_remote_ |= remote && range.finite();
  if (range.finite() && !(remote && opens_remote_)) return boxed_axis(j, range, range.clamp(value));
  const Index k = lp_.find(j, j);
  if (k < 0 || !(curvature_[k] > 0)) return {j, range.clamp(value), lp_.sizes()[j]};
  const double half = std::min(std::sqrt((std::abs(bound) + 1) / curvature_[k]), lp_.sizes()[j]);
  return {j, moments_[k] / curvature_[k], 0.5 / normalising_power(half)};
}

// A variable that the box fixes is gone from its products with one that has no bound.
void DualProver::choose_frame(const DualClaim& claim, const Bounds& box, Argument& argument) {
  std::ranges::fill(framed_, 0);
  const auto frame = [&](Index j) {
    if (std::exchange(framed_[j], 1) == 0)
      argument.frame.push_back(
          axis_for(j, box[j], claim.point.empty() ? 0 : claim.point[j], argument.bound));
  };
  for (const PricedRow& priced : claim.rows) {
    if (priced.row->kind == LinearRow::Kind::fixed_factor && usable(priced) != 0)
      frame(priced.row->first.index);
  }
  for (Index k = lp_.variables(); k < lp_.width(); ++k) {
    const Column& column = lp_.column(k);
    if (masses_[k] == 0) continue;
    if (column.kind == Column::Kind::square && is_left_in_frame(k, box)) {
      for (const Term& term : lp_.square(column.i).form) frame(term.column);
    } else if (column.kind == Column::Kind::product) {
      if (is_left_in_frame(k, box) || (box[column.j].fixed() && !box[column.i].finite()))
        frame(column.j);
      if (box[column.i].fixed() && !box[column.j].finite()) frame(column.i);
    }
  }
}

void DualProver::add_square(double multiplier, Index column, double point, Summand::Rule rule,
                            Argument& argument) {
  const Column& own = lp_.column(column);
  form_.clear();
  if (point != 0) form_.push_back({Monomial::none, {-point}});
  if (own.kind == Column::Kind::product) {
    form_.push_back({own.j, {1}});
  } else {
    for (const auto [j, value] : lp_.square(own.i).form) form_.push_back({j, {value}});
  }
  argument.add_form({multiplier}, rule, form_);
}

void DualProver::add_row(const PricedRow& priced, const ProvedBox& box, Argument& argument) {
  const LinearRow& row = *priced.row;
  const double multiplier = usable(priced);
  const auto factor = [&](Factor own) {
    const bool bound = own.kind == Factor::Kind::lower || own.kind == Factor::Kind::upper;
    return bound && !lp_.is_given_binary(own.index)
               ? box.factor(own.index, own.kind == Factor::Kind::upper, argument)
               : own;
  };
  if (multiplier == 0) return;
  switch (row.kind) {
    case LinearRow::Kind::given:
      return argument.add(std::abs(multiplier), {Factor::side(row.first.index, multiplier < 0)});
    case LinearRow::Kind::fact: return argument.add(multiplier, {argument.cite(row.fact)});
    case LinearRow::Kind::product:
      // A framed variable is a factor only as its y.
      if (const auto axis =
              std::ranges::find(argument.frame, row.second.index, &FrameAxis::variable);
          !row.follows_box() && axis != argument.frame.end() && axis->half > 0) {
        argument.add(multiplier * axis->middle, {row.first});
        return argument.add(multiplier * axis->half, {row.first, row.second});
      }
      return argument.add(multiplier, {factor(row.first), factor(row.second)});
    case LinearRow::Kind::whole:
      return add_square(multiplier, row.column, row.point, Summand::Rule::whole, argument);
    case LinearRow::Kind::tangent:
      if (!is_left_in_frame(row.column, box.ranges()))
        add_square(multiplier, row.column, row.point, Summand::Rule::square, argument);
      return;
    case LinearRow::Kind::fixed_factor:
    case LinearRow::Kind::definition: return;
  }
}

// The judge takes the least value of each term over the box by itself. But it sees a term of a
// framed variable only in parts, so the bound of such a column is a summand.
void DualProver::add_column(Index k, const ProvedBox& box, Argument& argument) {
  const Column& column = lp_.column(k);
  const double cost = reduced_[k];
  if (!(std::abs(cost) > reduced_cost_doubt * masses_[k]) || column.kind == Column::Kind::form)
    return;
  if (column.kind == Column::Kind::square) {
    if (cost > 0 && lp_.square(column.i).written)
      add_square(cost, k, 0, Summand::Rule::square, argument);
    return;
  }
  if (framed_[column.j] == 0 && (column.i == Monomial::none || framed_[column.i] == 0)) return;
  const Monomial term{column.i, column.j, cost > 0 ? 1.0 : -1.0};
  const std::optional<double> least = least_value(term, 1, box.ranges());
  if (!least ||
      (column.is_square() && cost > 0 && *least == 0 && is_left_in_frame(k, box.ranges())))
    return;
  if (term.linear()) return argument.add(std::abs(cost), {box.factor(k, cost < 0, argument)});
  argument.add(std::abs(cost), {argument.cite(box.floor_under(term, *least))});
}

void DualProver::borrow(const ProvedBox& box, Index side) {
  if (box.reason(side) == base_.reason(side) || !box.reason(side)) return;
  if (auto change = base_.narrow(box.reason(side))) borrowed_.push_back(std::move(*change));
}

void DualProver::borrow_sides(const ProvedBox& box, double negligible) {
  const auto borrow_range = [&](Index j) {
    borrow(box, 2 * j);
    borrow(box, 2 * j + 1);
  };
  for (Index k = 0; k < lp_.width(); ++k) {
    const Column& column = lp_.column(k);
    if (k < lp_.variables() && framed_[k] != 0) borrow_range(k);
    if (masses_[k] == 0) continue;
    const double doubt = reduced_cost_doubt * masses_[k];
    if (column.kind == Column::Kind::variable) {
      const Range wide = base_.ranges()[k];
      const Range narrow = box.ranges()[k];
      if ((doubt + reduced_[k]) * (narrow.lower - wide.lower) > negligible) borrow(box, 2 * k);
      if ((doubt - reduced_[k]) * (wide.upper - narrow.upper) > negligible) borrow(box, 2 * k + 1);
    } else if (column.kind == Column::Kind::square) {
      for (const Term& term : lp_.square(column.i).form) borrow_range(term.column);
    } else if (column.kind == Column::Kind::product) {
      const double size =
          base_.ranges()[column.i].magnitude() * base_.ranges()[column.j].magnitude();
      if ((doubt + std::abs(reduced_[k])) * size <= negligible) continue;
      borrow_range(column.i);
      borrow_range(column.j);
    }
  }
}

std::optional<Argument> DualProver::prove(const DualClaim& claim, const ProvedBox& box,
                                          const Deadline& deadline) {
  const double value = price(claim, box.ranges());
  if (!std::isfinite(value) || (claim.goal == nullptr && !(value > 0))) return std::nullopt;
  has_remote_ = opens_remote_ = false;
  std::optional<Argument> boxed = argue(claim, value, box, deadline);
  if (!has_remote_ || (boxed && value - boxed->level() <= notable_loss * std::abs(value)))
    return boxed;
  opens_remote_ = true;
  std::optional<Argument> open = argue(claim, value, box, deadline);
  return open && (!boxed || open->level() > boxed->level()) ? open : boxed;
}

std::optional<Argument> DualProver::argue(const DualClaim& claim, double value,
                                          const ProvedBox& box, const Deadline& deadline) {
  const bool empty = claim.goal == nullptr;
  Argument argument{.bound = empty ? value / 2 : value, .empty = empty};
  choose_frame(claim, box.ranges(), argument);
  for (const PricedRow& priced : claim.rows) add_row(priced, box, argument);
  for (Index k = 0; k < lp_.width(); ++k) add_column(k, box, argument);
  work_ += seconds_per_proved_term *
           real(lp_.width() + 4 * std::ssize(argument.frame) * std::ssize(argument.frame));

  // The base must be whole again however this ends.
  struct Return {
    DualProver& prover;
    ~Return() {
      for (; !prover.borrowed_.empty(); prover.borrowed_.pop_back())
        prover.base_.undo(std::move(prover.borrowed_.back()));
    }
  } const on_return{*this};
  borrow_sides(box, negligible_side * std::abs(value));
  if (base_.is_crossed()) return base_.contradiction();
  const Polynomial nothing;
  const Polynomial& goal = empty ? nothing : *claim.goal;
  if (settle(judge_, goal, argument, base_, 0, deadline)) return argument;
  work_ += seconds_per_repair;
  if (repair_exactly(statement_, goal, base_, argument, deadline) &&
      settle(judge_, goal, argument, base_, 0, deadline))
    return argument;
  return std::nullopt;
}

FactPtr fact_from(Polynomial polynomial, Argument argument) {
  if (!argument.empty) polynomial.constant = 0 - std::exchange(argument.bound, 0);
  return shown_fact(std::move(polynomial), std::move(argument));
}

}  // namespace sgc::linear
