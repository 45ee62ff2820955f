#include "cuts/gauge/ball.hpp"

#include <algorithm>
#include <cstddef>

#include "base/types.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// One call takes at most this many Frank–Wolfe steps. More make each projection better and slower.
constexpr int steps = 60;
// A smooth ball gives a new atom in every step; past this many they merge into one.
constexpr Index most_atoms = 40;

}  // namespace

BallProjector::BallProjector(const Gauge& gauge, Index dimension)
    : gauge_(gauge), point_(dimension), residual_(dimension), toward_(dimension) {
  atoms_.push_back({point_, 1});
}

// This pools adjacent violators to make y − a nonincreasing, then nonnegative.
void BallProjector::regress(View y) {
  pools_.clear();
  for (std::size_t i = 0; i < y.size(); ++i) {
    double sum = y[i] - point_[i];
    Index count = 1;
    while (!pools_.empty() &&
           pools_.back().first * real(count) < sum * real(pools_.back().second)) {
      sum += pools_.back().first;
      count += pools_.back().second;
      pools_.pop_back();
    }
    pools_.emplace_back(sum, count);
  }
  auto next = residual_.begin();
  for (const auto& [sum, count] : pools_) {
    next = std::fill_n(next, count, std::max(sum / real(count), 0.0));
  }
}

bool BallProjector::improve(View y) {
  const double best = gauge_.maximiser(residual_, toward_);
  if (best - dot(point_, residual_) <= 1e-14 * best) return false;
  const auto away =
      std::ranges::min_element(atoms_, {}, [&](const Atom& a) { return dot(a.point, residual_); });
  const double length = distance(toward_, away->point);
  if (length == 0) return false;
  const double gain = best - dot(away->point, residual_);
  const double step = std::clamp(gain / length / length, 0.0, away->weight);
  add_scaled(step, toward_, point_);
  add_scaled(-step, away->point, point_);
  away->weight -= step;
  if (away->weight <= 0) atoms_.erase(away);

  const auto known = std::ranges::find(atoms_, toward_, &Atom::point);
  if (known != atoms_.end()) {
    known->weight += step;
  } else if (std::ssize(atoms_) < most_atoms + std::ssize(y)) {
    atoms_.push_back({toward_, step});
  } else {
    atoms_.assign(1, {point_, 1});
  }
  return true;
}

void BallProjector::project(MutableView y) {
  regress(y);
  for (int step = 0; step < steps && improve(y); ++step) regress(y);
  add_scaled(-1, residual_, y);
}

}  // namespace sgc
