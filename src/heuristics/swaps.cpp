#include "heuristics/swaps.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "heuristics/local_search.hpp"
#include "heuristics/sequential_lp.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// A step tries this many switches of each kind, and as many partners for each.
constexpr Index tried_switches = 4;
// A step must gain this share of the objective.
constexpr double least_swap_gain = 1e-7;
// The rows' multipliers are fitted in this many sweeps.
constexpr int multiplier_sweeps = 5;

// This returns a link with no terms for a variable that the objective lacks.
Landscape::Link objective_link(const Landscape& land, Index j) {
  const std::span<const Index> links = land.links_of(j);
  return !links.empty() && land.link(links[0]).form == 0 ? land.link(links[0])
                                                         : Landscape::Link{0, j};
}

}  // namespace

Swaps::Swaps(Landscape& landscape, const Pins& pins) : land_(landscape) {
  const auto is_continuous = [&](const Pin& pin) { return !land_.program().integer(pin.variable); };
  for (std::span<const Pin> rest = pins.all(); !rest.empty();) {
    const Switch own = pins.of(rest[0].binary, rest[0].when);
    rest = rest.subspan(own.size());
    if (std::ranges::any_of(own, is_continuous)) switches_.push_back(own);
    for (const Pin& pin : own)
      suits_ |= is_continuous(pin) && objective_link(land_, pin.variable).square > 0;
  }
}

// This returns the slopes of the Lagrangian. Its multipliers are those of the tight rows, fitted by
// least squares to the variables that are free to move.
Vector Swaps::reduced_slopes(const Bounds& box) const {
  const Vector& x = land_.x();
  std::vector<char> is_free(x.size());
  Vector slopes(x.size());
  for (Index j = 0; j < std::ssize(x); ++j) {
    slopes[j] = objective_link(land_, j).slope;
    is_free[j] = static_cast<char>(!land_.program().integer(j) && box[j].lower < x[j] &&
                                   x[j] < box[j].upper);
  }
  for (const Switch pins : switches_) {
    for (const Pin& pin : is_on(pins) ? Switch() : pins) is_free[pin.variable] = 0;
  }
  for (int sweep = 0; sweep < multiplier_sweeps; ++sweep) {
    for (Index form = 1; form < land_.forms(); ++form) {
      const auto [lower, upper] = land_.range(form);
      if (std::min(land_.value(form) - lower, upper - land_.value(form)) > land_.tolerance(form))
        continue;
      double along = 0;
      double length = 0;
      for (const Landscape::Link& link : land_.links_in(form)) {
        if (is_free[link.variable] == 0) continue;
        along += link.slope * slopes[link.variable];
        length += link.slope * link.slope;
      }
      land_.work += real(2 * std::ssize(land_.links_in(form)));
      if (length == 0) continue;
      for (const Landscape::Link& link : land_.links_in(form)) {
        if (!land_.program().integer(link.variable))
          slopes[link.variable] -= along / length * link.slope;
      }
    }
  }
  return slopes;
}

// This returns what a flip would add to the objective if each variable moved by itself.
double Swaps::estimate(Switch pins, const Bounds& box, View slopes) const {
  const Vector& x = land_.x();
  double change = objective_link(land_, pins[0].binary).change(1 - 2 * x[pins[0].binary]);
  for (const Pin& pin : pins) {
    const Index j = pin.variable;
    const double square = objective_link(land_, j).square;
    if (!(square > 0)) continue;
    const double step =
        (is_on(pins) ? pin.value : box[j].clamp(x[j] - slopes[j] / (2 * square))) - x[j];
    change += step * (slopes[j] + square * step);
  }
  return change;
}

std::vector<Index> Swaps::most_promising(bool on, const Bounds& box) const {
  const Vector slopes = reduced_slopes(box);
  std::vector<std::pair<double, Index>> order;
  for (Index k = 0; k < std::ssize(switches_); ++k) {
    if (is_on(switches_[k]) != on || box[switches_[k][0].binary].fixed()) continue;
    const double change = estimate(switches_[k], box, slopes);
    if (!std::isnan(change)) order.emplace_back(change, k);
  }
  std::ranges::sort(order);
  std::vector<Index> best;
  for (Index k = 0; k < std::min(tried_switches, std::ssize(order)); ++k)
    best.push_back(order[k].second);
  return best;
}

// This solves for the continuous variables after the flip, and returns whether that is a better
// solution.
bool Swaps::flip(Switch pins, const Bounds& box, const Deadline& deadline) {
  if (land_.work > last_work_ || deadline.reached()) return false;
  land_.move(pins[0].binary, 1 - land_.x()[pins[0].binary]);
  Bounds held = with_integers_fixed(land_.program(), box, land_.x());
  for (const Switch other : switches_) {
    for (const Pin& pin : is_on(other) ? Switch() : other) {
      held[pin.variable] = {pin.value, pin.value};
      if (land_.x()[pin.variable] != pin.value) land_.move(pin.variable, pin.value);
    }
  }
  smooth_search(land_, held, deadline);
  return land_.value(0) < wanted_ && mend_rows(land_, held) && land_.value(0) < wanted_;
}

// A switch goes on, and if that is not enough another goes off. Or else one goes off alone.
bool Swaps::take_step(const Bounds& box, const Deadline& deadline) {
  const Vector start = land_.x();
  wanted_ = land_.value(0) - least_swap_gain * std::abs(land_.value(0));
  const std::vector<Index> leaving = most_promising(true, box);
  for (const Index entering : most_promising(false, box)) {
    if (flip(switches_[entering], box, deadline)) return true;
    const Vector wider = land_.x();
    for (const Index partner : most_promising(true, box)) {
      if (partner != entering && flip(switches_[partner], box, deadline)) return true;
      land_.place(wider);
    }
    land_.place(start);
  }
  for (const Index alone : leaving) {
    if (flip(switches_[alone], box, deadline)) return true;
    land_.place(start);
  }
  return false;
}

void Swaps::improve(const Bounds& box, double most_work, const Deadline& deadline) {
  last_work_ = land_.work + most_work;
  while (suits_ && take_step(box, deadline)) {
  }
}

}  // namespace sgc
