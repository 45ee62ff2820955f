#include "engines/perspective/active_set.hpp"

#include <algorithm>
#include <cmath>

#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// A row's penalty starts at this many times the objective's curvature across it. It grows by the
// second factor whenever the multipliers fail to settle by as much.
constexpr double first_row_penalty = 1e4;
constexpr double row_penalty_growth = 10;
constexpr double most_row_penalty = 1e10;
// A move that would gain less than this share of the scale is not made.
constexpr double least_active_gain = 1e-17;
// At most this many variables leave their knots in one step, since most would only come back.
constexpr Index most_entering = 4;
// A solve takes at most this many steps for each item, and the second number beside.
constexpr Index steps_per_item = 10;
constexpr Index spare_active_steps = 100;
constexpr double seconds_per_dense_operation = 4e-10;
constexpr double seconds_per_item = 3e-8;

}  // namespace

ActiveSet::ActiveSet(const Selection& selection)
    : selection_(selection), envelopes_(selection.size()) {
  const auto curvature = [&](Index k) { return selection.form(k, k) + selection.items[k].square; };
  for (Index k = 0; k < selection.size(); ++k) {
    const Selection::Item& item = selection.items[k];
    const double x = item.range.clamp(-item.cost / (2 * curvature(k)));
    scale_ = std::max({scale_, curvature(k) * x * x, std::abs(item.charge)});
  }
  for (Index r = 0; r < std::ssize(selection.rows); ++r) {
    double softness = 0;
    for (Index k = 0; k < selection.size(); ++k)
      softness += std::pow(selection.coefficients(k, r), 2) / curvature(k);
    first_penalties_.push_back(first_row_penalty / softness);
    scale_ = std::max(scale_, std::pow(selection.sides[r].clamp(0), 2) / softness);
  }
}

// The line from the origin touches d x² + h at x = √(h / d), unless the range ends before that.
void ActiveSet::begin(std::span<const Switched> states, SelectionPoint& point) {
  image_.assign(selection_.size(), 0);
  for (Index k = 0; k < selection_.size(); ++k) {
    const Selection::Item& item = selection_.items[k];
    auto& [knots, price] = envelopes_[k];
    price = item.charge + point.price * item.weight;
    const Range range = states[k] == Switched::off ? Range{0, 0} : item.range;
    if (states[k] == Switched::open) {
      const double touch = std::sqrt(std::max(price, 0.0) / item.square);
      knots = {std::min(range.lower, 0.0), range.lower < 0 ? range.clamp(-touch) : 0, 0,
               range.upper > 0 ? range.clamp(touch) : 0, std::max(range.upper, 0.0)};
    } else {
      knots = {range.lower, range.upper, range.upper, range.upper, range.upper};
    }
    point.x[k] = std::clamp(point.x[k], knots[0], knots[4]);
    if (point.x[k] != 0) add_scaled(point.x[k], selection_.form.column(k), image_);
  }
  penalties_ = first_penalties_;
  centres_ = point.multipliers;
  shifted_.resize(centres_.size());
  active_.assign(centres_.size(), 0);
  last_change_ = infinity;
}

// A row that a step has reached stays active for the next.
void ActiveSet::find_slopes(SelectionPoint& point) {
  point.slopes.resize(selection_.size());
  for (Index k = 0; k < selection_.size(); ++k)
    point.slopes[k] = 2 * image_[k] + selection_.items[k].cost;
  for (Index r = 0; r < std::ssize(centres_); ++r) {
    const View row = selection_.coefficients.column(r);
    shifted_[r] = dot(row, point.x) - centres_[r] / penalties_[r];
    const double y = penalties_[r] * (selection_.sides[r].clamp(shifted_[r]) - shifted_[r]);
    active_[r] = static_cast<char>(y != 0 || active_[r] > 1 || selection_.sides[r].fixed());
    point.multipliers[r] = y;
    add_scaled(-y, row, point.slopes);
  }
}

// With the tangent of xᵀRx in its place, each item is least by itself.
double ActiveSet::bound_at(std::span<const Switched> states, const SelectionPoint& point) const {
  double bound = selection_.constant - dot(point.x, image_);
  if (point.price > 0) bound -= point.price * selection_.limit;
  for (Index r = 0; r < std::ssize(centres_); ++r)
    bound += selection_.sides[r].least_product(point.multipliers[r]);
  for (Index k = 0; k < selection_.size(); ++k) {
    if (states[k] == Switched::off) continue;
    const Selection::Item& item = selection_.items[k];
    const double best = item.best_at(point.slopes[k]);
    const double value = best * (item.square * best + point.slopes[k]) + envelopes_[k].price;
    bound += states[k] == Switched::on ? value : std::min(value, 0.0);
  }
  return bound;
}

// This returns the piece on one side of a variable's value, which is a point if there is none.
ActiveSet::Piece ActiveSet::piece_at(Index k, bool upwards, const SelectionPoint& point) const {
  const auto& [knots, price] = envelopes_[k];
  const double x = point.x[k];
  const double square = selection_.items[k].square;
  for (int p = 0; p < 4; ++p) {
    if (upwards ? x < knots[p] || x >= knots[p + 1] : x <= knots[p] || x > knots[p + 1]) continue;
    const Range range{knots[p], knots[p + 1]};
    if (p == 0 || p == 3) return {k, range, point.slopes[k] + 2 * square * x, square};
    const double touch = knots[p == 1 ? 1 : 3];
    return {k, range, point.slopes[k] + square * touch + price / touch, 0};
  }
  return {k, {x, x}, 0, 0};
}

// This returns whether any variable would gain by a move.
bool ActiveSet::choose_pieces(const SelectionPoint& point) {
  const auto gain_of = [&](const Piece& piece) {
    return piece.slope * piece.slope / (selection_.form(piece.item, piece.item) + piece.square);
  };
  const double least = least_active_gain * scale_;
  bool gains = false;
  free_.clear();
  entering_.clear();
  for (Index k = 0; k < selection_.size(); ++k) {
    if (envelopes_[k].knots[0] == envelopes_[k].knots[4]) continue;
    Piece piece = piece_at(k, true, point);
    const bool inside = piece.range.lower < point.x[k];
    if (!inside && !(piece.slope < 0)) {
      piece = piece_at(k, false, point);
      if (!(piece.slope > 0)) continue;
    }
    gains |= gain_of(piece) > least;
    if (inside) {
      free_.push_back(piece);
    } else if (gain_of(piece) > least) {
      entering_.emplace_back(-gain_of(piece), piece.slope < 0 ? k : ~k);
    }
  }
  const auto last = entering_.begin() + std::min(most_entering, std::ssize(entering_));
  std::ranges::partial_sort(entering_, last);
  for (auto entry = entering_.begin(); entry != last; ++entry)
    free_.push_back(piece_at(std::max(entry->second, ~entry->second), entry->second >= 0, point));
  return gains;
}

bool ActiveSet::find_direction() {
  const Index count = std::ssize(free_);
  hessian_.resize(count, count);
  direction_.resize(count);
  for (Index b = 0; b < count; ++b) {
    const View column = selection_.form.column(free_[b].item);
    for (Index a = 0; a <= b; ++a) hessian_(a, b) = 2 * column[free_[a].item];
    hessian_(b, b) += 2 * free_[b].square;
    direction_[b] = -free_[b].slope;
  }
  column_.resize(count);
  for (Index r = 0; r < std::ssize(active_); ++r) {
    for (Index b = 0; b < count && active_[r] != 0; ++b) {
      column_[b] = selection_.coefficients(free_[b].item, r);
      if (column_[b] != 0)
        add_scaled(penalties_[r] * column_[b], View(column_).first(b + 1),
                   hessian_.column(b).first(b + 1));
    }
  }
  ++steps_;
  work_ += seconds_per_item * real(selection_.size()) +
           seconds_per_dense_operation *
               real((count + std::ssize(active_)) * (count * count / 3 + selection_.size()));
  if (!cholesky(hessian_)) return false;
  cholesky_solve(hessian_, direction_);
  return first_not_finite(direction_) < 0;
}

// A variable that Newton's step would push back through its knot stays there.
bool ActiveSet::find_feasible_direction(const SelectionPoint& point) {
  while (!free_.empty() && find_direction()) {
    std::size_t kept = 0;
    for (std::size_t b = 0; b < free_.size(); ++b) {
      if (point.x[free_[b].item] != free_[b].range.side(-direction_[b])) free_[kept++] = free_[b];
    }
    if (kept == free_.size()) return true;
    free_.resize(kept);
  }
  return false;
}

// The step ends at the first knot, or where a row becomes active. This returns whether the step was
// whole.
bool ActiveSet::move(SelectionPoint& point) {
  const auto reach_of = [](Range range, double value, double change) {
    return change == 0 ? infinity : (range.side(-change) - value) / change;
  };
  const auto row_reach = [&](Index r) {
    double change = 0;
    for (std::size_t b = 0; b < free_.size() && active_[r] == 0; ++b)
      change += selection_.coefficients(free_[b].item, r) * direction_[b];
    return reach_of(selection_.sides[r], shifted_[r], change);
  };
  double length = 1;
  for (std::size_t b = 0; b < free_.size(); ++b)
    length = std::min(length, reach_of(free_[b].range, point.x[free_[b].item], direction_[b]));
  for (Index r = 0; r < std::ssize(active_); ++r) length = std::min(length, row_reach(r));
  for (Index r = 0; r < std::ssize(active_); ++r) {
    if (row_reach(r) <= length) active_[r] = 2;
  }
  for (std::size_t b = 0; b < free_.size(); ++b) {
    const auto& [k, range, slope, square] = free_[b];
    const double to = reach_of(range, point.x[k], direction_[b]) <= length
                          ? range.side(-direction_[b])
                          : range.clamp(point.x[k] + length * direction_[b]);
    add_scaled(to - std::exchange(point.x[k], to), selection_.form.column(k), image_);
  }
  return length == 1;
}

// This returns false once the rows are met.
bool ActiveSet::update_multipliers(const SelectionPoint& point) {
  double change = 0;
  for (Index r = 0; r < std::ssize(centres_); ++r) {
    const double miss = (point.multipliers[r] - centres_[r]) / penalties_[r];
    change += miss * miss * first_penalties_[r] / first_row_penalty;
    centres_[r] = point.multipliers[r];
  }
  if (!(change > least_active_gain * scale_)) return false;
  if (row_penalty_growth * row_penalty_growth * change > std::exchange(last_change_, change) &&
      penalties_[0] * first_row_penalty < most_row_penalty * first_penalties_[0])
    sgc::scale(row_penalty_growth, penalties_);
  return true;
}

void ActiveSet::find_switches(std::span<const Switched> states, SelectionPoint& point) const {
  point.z.resize(selection_.size());
  for (Index k = 0; k < selection_.size(); ++k) {
    const auto& [knots, price] = envelopes_[k];
    const double x = point.x[k];
    if (states[k] != Switched::open) {
      point.z[k] = states[k] == Switched::on ? 1 : 0;
    } else if (price < 0 && selection_.items[k].range.excess(x) == 0) {
      point.z[k] = 1;
    } else {
      point.z[k] = x == 0 ? 0 : std::min(std::abs(x / knots[x > 0 ? 3 : 1]), 1.0);
    }
  }
}

void ActiveSet::solve(std::span<const Switched> states, double enough, SelectionPoint& point,
                      const Deadline& deadline) {
  begin(states, point);
  bool stationary = false;
  for (Index left = spare_active_steps + steps_per_item * selection_.size();; --left) {
    find_slopes(point);
    point.bound = bound_at(states, point);
    if (!(point.bound < enough) || left == 0 || (left % 64 == 0 && deadline.reached())) break;
    if (!choose_pieces(point) || (stationary && entering_.empty())) {
      if (!update_multipliers(point)) break;
      stationary = false;
      continue;
    }
    if (!find_feasible_direction(point)) break;
    stationary = move(point);
  }
  find_switches(states, point);
}

}  // namespace sgc
