#include "search/linear/brancher.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "search/branching.hpp"

namespace sgc::linear {
namespace {

// A pseudo-cost is trusted after this many observations of each child.
constexpr Index reliable_count = 2;
constexpr Index reliable_spatial_count = 2;
// Strong branching ends after this many candidates in a row that were no better.
constexpr Index most_fruitless = 6;
constexpr Index strong_pivots = 50;
// Strong branching may take this share of the work, and this many seconds beside.
constexpr double strong_share = 0.5;
constexpr double spare_strong_work = 0.02;
// A gain counts as at least this share of the gap, so that the other child's still matters.
constexpr double least_gain_share = 1e-4;
// A range is split this share of the way from the point to its middle.
constexpr double pull_to_middle = 0.3;
// A plunge rounds up if that moves the variable by less than this, since going up fixes more.
constexpr double upward_distance = 0.7;
// A row without a multiplier weighs this share of the gap for a violation of its own size.
constexpr double idle_row_weight = 0.1;
// A range without an end is split this many times as far out as it begins, but not past the second
// number times its size.
constexpr double open_range_growth = 4;
constexpr double furthest_split = 1e7;
// A variable is a candidate if its error is this share of the largest.
constexpr double least_share_of_error = 0.2;
// A product counts as right within this share of its size.
constexpr double least_product_error = 1e-9;

}  // namespace

Branching fractional_choice(Index j, Range range, double value) {
  const Split split = split_near(j, range, value);
  return {split, false, {value - split.below, split.above - value}};
}

// A spatial distance can be tiny, so its observations count by their size.
void PseudoCosts::record(const Branching& choice, bool second, double gain) {
  if (!(choice.distances[second] > 0) || !std::isfinite(gain)) return;
  for (Mean* mean : {&entries_[place(choice, second)], &overall_[choice.spatial]}) {
    const double weight = choice.spatial ? choice.distances[second] : 1;
    mean->sum += weight * std::max(gain, 0.0) / choice.distances[second];
    mean->weight += weight;
    ++mean->count;
  }
}

double PseudoCosts::expected_gain(const Branching& choice, bool second) const {
  const Mean& own = entries_[place(choice, second)];
  const Mean& mean = own.count > 0 ? own : overall_[choice.spatial];
  return choice.distances[second] * (mean.count > 0 ? mean.sum / mean.weight : 1);
}

Index PseudoCosts::observations(const Branching& choice) const {
  return std::min(entries_[place(choice, false)].count, entries_[place(choice, true)].count);
}

Brancher::Brancher(Workshop& shop, PseudoCosts costs) : shop_(shop), costs_(std::move(costs)) {
  const auto is_product = [&](const Term& term) {
    return shop.lp.column(term.column).kind == Column::Kind::product;
  };
  for (const RowPtr& row : shop.lp.model_rows()) {
    if (std::ranges::any_of(row->terms, is_product)) curved_rows_.push_back(row);
  }
}

double Brancher::share_left(Index j) const {
  const Range now = shop_.domain.ranges()[j];
  const Range base = shop_.prover.base().ranges()[j];
  if (!now.finite()) return 1;
  const double whole =
      base.finite() ? base.upper - base.lower : now.magnitude() + shop_.lp.sizes()[j];
  return now.fixed() ? 0 : (now.upper - now.lower) / whole;
}

// A product's error is shared between its variables by how much of its range each has left, but
// that of a choice goes to its binary variable. A square that is too small is for the tangents to
// mend.
void Brancher::blame(Terms terms, double direction, double weight) {
  const Linearisation& lp = shop_.lp;
  const Vector& point = shop_.master.point();
  for (const auto [k, value] : terms) {
    const Column& column = lp.column(k);
    if (column.kind != Column::Kind::product) continue;
    const double error = lp.true_value(k, point) - point[k];
    if (direction * value * error <= 0 || (column.i == column.j && error > 0) ||
        std::abs(error) <= least_product_error * lp.sizes()[k])
      continue;
    const auto share = [&](Index own, Index other) {
      const bool spared =
          !lp.is_nonconvex(own) && shop_.program().is_binary(other) && share_left(other) > 0;
      return spared && !shop_.program().is_binary(own) ? 0 : share_left(own);
    };
    const double first = share(column.i, column.j);
    const double second = share(column.j, column.i);
    const double each = weight * std::abs(value * error) / (first + second + underflow);
    errors_[column.i] += each * first;
    errors_[column.j] += each * second;
  }
}

void Brancher::weigh_errors() {
  const Linearisation& lp = shop_.lp;
  const Vector& point = shop_.master.point();
  errors_.assign(lp.variables(), 0);
  blame(lp.curved_costs(), 1, 1);
  const double gap = shop_.gap_at(shop_.value());
  // Under a big M, a switch that counts as whole may still let its variable move.
  for (const Pin& pin : shop_.subject.pins().all()) {
    const double miss = std::abs(point[pin.variable] - pin.value);
    if ((point[pin.binary] > 0.5) == pin.when && miss > feasibility_tolerance)
      errors_[pin.binary] += gap * miss / (1 + miss);
  }
  for (const RowPtr& row : curved_rows_) {
    double value = 0;
    double size = 0;
    for (const auto [k, coefficient] : row->terms) {
      value += coefficient * lp.true_value(k, point);
      size = std::max(size, std::abs(coefficient) * (lp.sizes()[k] + std::abs(point[k])));
    }
    if (row->range.excess(value) > 0)
      blame(row->terms, value > row->range.upper ? 1 : -1,
            std::abs(shop_.master.multiplier(*row)) + idle_row_weight * gap / size);
  }
}

std::optional<Branching> Brancher::split_range(Index j, double value, double error) const {
  const Range range = shop_.domain.ranges()[j];
  const double size = shop_.lp.sizes()[j];
  double place = range.clamp(value);
  if (range.finite()) {
    if (!can_split(shop_.subject, j, range)) return std::nullopt;
    if (shop_.subject.optimal_at_ends(j))
      return Branching{{j, range.lower, range.upper}, true, {error, error}};
    place += pull_to_middle * ((range.lower + range.upper) / 2 - place);
  } else if (range.free()) {
    place = 0;
  } else {
    const double sign = range.upper == infinity ? 1 : -1;
    const double end = sign * range.side(sign);
    const double step = std::max(size, (open_range_growth - 1) * end);
    place = end < -size ? 0 : sign * std::clamp(sign * place, end + step, end + 10 * step);
    if (std::abs(place) > furthest_split * size) return std::nullopt;
  }
  const Split split =
      shop_.program().integer(j) ? split_near(j, range, place) : Split{j, place, place};
  return Branching{split, true, {error, error}, value > place};
}

std::vector<Branching> Brancher::candidates() {
  const Vector& point = shop_.master.point();
  const Bounds& box = shop_.domain.ranges();
  std::vector<Branching> found;
  for (Index j = 0; j < shop_.lp.variables(); ++j) {
    const double value = box[j].clamp(point[j]);
    if (shop_.program().is_fractional(j, value)) {
      found.push_back(fractional_choice(j, box[j], value));
      found.back().second_first = found.back().distances[1] < upward_distance;
    }
  }
  if (!found.empty()) return found;
  weigh_errors();
  double largest = 0;
  for (Index j = 0; j < shop_.lp.variables(); ++j) {
    if (!(errors_[j] > 0)) continue;
    if (const auto choice = split_range(j, point[j], std::sqrt(errors_[j] * share_left(j)))) {
      found.push_back(*choice);
      largest = std::max(largest, errors_[j]);
    }
  }
  std::erase_if(found, [&](const Branching& choice) {
    return errors_[choice.split.variable] < least_share_of_error * largest;
  });
  return found;
}

// The least whole of the integer variables goes first, and then the widest range of a product.
std::optional<Branching> Brancher::blind_choice(View point) const {
  std::optional<Branching> best;
  std::pair<double, double> merit{-1, 0};
  for (Index j = 0; j < shop_.lp.variables(); ++j) {
    const Range range = shop_.domain.ranges()[j];
    const double value = range.clamp(point.empty() ? 0 : point[j]);
    const bool integer = shop_.program().integer(j);
    if (!integer && !shop_.lp.is_nonconvex(j)) continue;
    const std::pair own(integer ? distance_to_whole(value) : 0,
                        (range.upper - range.lower) / shop_.lp.sizes()[j]);
    const auto choice =
        own.first > 0 ? fractional_choice(j, range, value) : split_range(j, value, 0);
    if (!choice || own <= merit) continue;
    best = choice;
    best->distances = {};
    merit = own;
  }
  return best;
}

// This returns the gain of a child, which is infinite if that seems to be closed.
double Brancher::look_ahead(const Branching& choice, bool second, double value,
                            const StoredBasis& basis) {
  double gain = infinity;
  if (shop_.trial.restrict(choice.split.variable, choice.child(second))) {
    shop_.master.load(shop_.trial.ranges());
    const LpOutcome ending = shop_.solve(strong_pivots);
    if (ending == LpOutcome::optimal || ending == LpOutcome::cut_short) {
      if (shop_.value() < shop_.goal.target()) gain = std::max(shop_.value() - value, 0.0);
    } else if (ending != LpOutcome::infeasible) {
      gain = 0;
    }
    shop_.master.restore(basis);
  }
  shop_.trial.undo(0);
  costs_.record(choice, second, std::min(gain, shop_.cutoff() - value));
  return gain;
}

Branching Brancher::choose(std::vector<Branching> candidates, double value) {
  const double least = least_gain_share * shop_.gap_at(value);
  const auto score = [&](double down, double up) {
    return std::max(down, least) * std::max(up, least);
  };
  // Where nothing gains, the distance decides.
  std::vector<std::pair<double, Index>> order;
  for (const Branching& choice : candidates) {
    const double nearest = std::min(choice.distances[0], choice.distances[1]);
    const double tie = 1 + 1e-3 * nearest / (nearest + (choice.spatial ? least : 1));
    order.emplace_back(
        -tie * score(costs_.expected_gain(choice, false), costs_.expected_gain(choice, true)),
        std::ssize(order));
  }
  std::ranges::sort(order);
  const double start = shop_.work();
  if (order.size() == 1 || !shop_.techniques.has(Technique::strong_branching) ||
      !std::isfinite(value))
    return candidates[order[0].second];

  const StoredBasis basis = shop_.master.store();
  shop_.trial.start(shop_.domain.ranges());
  std::pair<double, Index> best{-1, order[0].second};
  Index fruitless = 0;
  for (const auto& [expected, k] : order) {
    Branching& choice = candidates[k];
    double own = -expected;
    const bool affordable =
        strong_work_ + shop_.work() - start < strong_share * shop_.work() + spare_strong_work;
    if (costs_.observations(choice) < (choice.spatial ? reliable_spatial_count : reliable_count) &&
        affordable) {
      const double down = look_ahead(choice, false, value, basis);
      const double up = down == infinity ? 0 : look_ahead(choice, true, value, basis);
      own = score(down, up);
      // A child that is closed goes first, while the master still has its basis.
      if (own == infinity) choice.second_first = up == infinity;
    }
    fruitless = own > best.first ? 0 : fruitless + 1;
    if (own > best.first) best = {own, k};
    if (own == infinity || fruitless >= most_fruitless || shop_.deadline().reached()) break;
  }
  strong_work_ += shop_.work() - start;
  return candidates[best.second];
}

}  // namespace sgc::linear
