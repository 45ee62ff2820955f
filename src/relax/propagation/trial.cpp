#include "relax/propagation/trial.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/types.hpp"

namespace sgc {

Trial::Trial(const Incidence& incidence, bool propagates)
    : program_(incidence.program()),
      propagates_(propagates),
      propagation_(
          incidence, box_,
          [this](const BoundMove& move) {
            if (move.kind == BoundMove::Kind::contradiction) return true;
            changes_.push_back({move.variable, box_[move.variable]});
            make_move(move, box_);
            return true;
          },
          true) {}

void Trial::start(const Bounds& box) {
  box_ = box;
  changes_.clear();
}

void Trial::set_cutoff(double cutoff) {
  propagation_.set_cutoff(cutoff);
  propagation_.put_to_sleep();
}

bool Trial::restrict(Index variable, Range range) {
  const Range before = box_[variable];
  range = {std::max(range.lower, before.lower), std::min(range.upper, before.upper)};
  if (range.lower > range.upper) return false;
  if (range == before) return true;
  changes_.push_back({variable, before});
  box_[variable] = range;
  if (propagates_) propagation_.wake(variable);
  return propagation_.run();
}

void Trial::undo(std::size_t count_kept) {
  for (; changes_.size() > count_kept; changes_.pop_back())
    box_[changes_.back().variable] = changes_.back().before;
}

bool Trial::try_value(Index variable, double value) {
  const std::size_t mark = changes_.size();
  if (restrict(variable, {value, value})) return true;
  undo(mark);
  return false;
}

bool Trial::fix_integers(View point) {
  std::vector<std::pair<double, Index>> order;
  for (Index j = 0; j < program_.variables(); ++j) {
    if (program_.integer(j)) order.emplace_back(distance_to_whole(point[j]), j);
  }
  std::ranges::sort(order);
  return std::ranges::all_of(order, [&](const auto& entry) {
    const Index j = entry.second;
    const double nearest = box_[j].clamp(std::round(point[j]));
    const double side = point[j] < nearest ? -1 : 1;
    return try_value(j, nearest) || try_value(j, nearest + side) || try_value(j, nearest - side);
  });
}

Vector Trial::nearest_point(View point) const {
  Vector x;
  for (Index j = 0; j < program_.variables(); ++j)
    x.push_back(box_[j].clamp(program_.integer(j) ? std::round(point[j]) : point[j]));
  return x;
}

}  // namespace sgc
