// Coordinate descent minimises a quadratic over a box, one variable at a time.
#pragma once

#include <cmath>

#include "base/types.hpp"
#include "model/range.hpp"

namespace sgc {

// Along one variable, a step changes the quadratic by step × (slope + square × step).
struct Coordinate {
  double x;
  double slope;
  double square;
  Range range;
  bool integer = false;

  double change(double to) const { return (to - x) * (slope + square * (to - x)); }

  // This calls visit(value) on the places where the least may lie.
  template <class Visit>
  void for_each_target(Visit visit) const {
    if (integer && x > range.lower) visit(x - 1);
    if (integer && x < range.upper) visit(x + 1);
    if (integer && range.narrower_than(1)) return;
    if (range.lower > -infinity) visit(range.lower);
    if (range.upper < infinity) visit(range.upper);
    if (square <= 0) return;
    const double least = x - slope / (2 * square);
    visit(range.clamp(integer ? std::round(least) : least));
  }
};

// `look(j)` returns the Coordinate of variable j, and `move(j, to)` moves it. This takes the
// quadratic's value at the start, and returns that at the end.
template <class Variables, class Look, class Move>
double descend_coordinates(const Variables& variables, double value, Look look, Move move) {
  // Interior coordinates converge only linearly; this many sweeps take them to rounding level.
  constexpr Index most_sweeps = 200;
  for (Index sweep = 0; sweep < most_sweeps; ++sweep) {
    double gain = 0;
    for (const Index j : variables) {
      const Coordinate coordinate = look(j);
      double best = coordinate.x;
      coordinate.for_each_target(
          [&](double to) { best = coordinate.change(to) < coordinate.change(best) ? to : best; });
      if (best != coordinate.x) move(j, best);
      gain -= coordinate.change(best);
    }
    value -= gain;
    if (!(gain > 1e-14 * std::abs(value))) break;
  }
  return value;
}

}  // namespace sgc
