#include "engines/perspective/price_search.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace sgc {
namespace {

constexpr int most_prices = 40;
// The search ends once the bound can close no more than this share of what it lacks.
constexpr double least_price_gain = 0.3;
// Without a solution, the bound is taken to lack this share of the scale.
constexpr double lack_without_solution = 0.01;
// The first price above zero is this share of the scale, and one below the second share is zero.
constexpr double first_price_share = 1e-3;
constexpr double least_price_share = 1e-9;
// Until the top lies between two prices, the next differs by a factor in this range.
constexpr Range price_factors{1.2, 10};

// The bound has this tangent at a price.
struct PriceTangent {
  double at(double other) const { return bound + slope * (other - price); }

  double price;
  double bound;
  double slope;
};

}  // namespace

// A fractional switch falls with the root of the price, which suggests the next one.
void search_price(const Selection& selection, std::span<const Switched> states, double enough,
                  ActiveSet& solver, SelectionPoint& point, const Deadline& deadline) {
  std::optional<PriceTangent> low, high;
  SelectionPoint next = point;
  for (int k = 0; k < most_prices; ++k) {
    solver.solve(states, enough, next, deadline);
    if (k == 0 || next.bound > point.bound) point = next;
    if (!(point.bound < enough) || !selection.limit_side || deadline.reached()) return;
    double used = 0;
    double room = selection.limit;
    for (Index i = 0; i < selection.size(); ++i) {
      if (states[i] == Switched::on) room -= selection.items[i].weight;
      if (states[i] == Switched::open) used += selection.items[i].weight * next.z[i];
    }
    if (used == room || (used < room && next.price == 0)) return;
    (used > room ? low : high) = PriceTangent{next.price, next.bound, used - room};
    const double ratio = used * used / (room * room);
    if (low && high) {
      next.price = low->price + (high->at(low->price) - low->bound) / (low->slope - high->slope);
      if (!(next.price > low->price && next.price < high->price)) return;
    } else if (low) {
      next.price = next.price > 0 ? next.price * price_factors.clamp(ratio)
                                  : first_price_share * solver.scale();
    } else {
      next.price /= price_factors.clamp(1 / ratio);
      if (next.price < least_price_share * solver.scale()) next.price = 0;
    }
    const double lack =
        enough < infinity ? enough - point.bound : lack_without_solution * solver.scale();
    if (high && high->at(low ? next.price : 0) - point.bound < least_price_gain * lack) return;
  }
}

}  // namespace sgc
