// This file implements random problems in diagonal form, built around a point v vᵀ.
#include <algorithm>
#include <array>
#include <utility>

#include "random_problem.hpp"

namespace {

// This constrains Xᵢᵢ so that `value` has the multiplier y. The index `spare` may serve as a slack.
void hold_diagonal(sgcut::Problem& problem, Index i, Index spare, double value, double y,
                   Engine& engine) {
  const sgcut::Variable own = entry(0, i, i);
  const double factor =
      std::exp2(static_cast<double>(draw(engine, -9, 9))) * (draw(engine, 0, 1) == 0 ? 3 : -3);
  const double cap = y < 0 ? value : 4 * value;
  switch (y > 0 ? draw(engine, 0, 2) : draw(engine, 0, 5)) {
    case 0: problem.add_row({{own, factor}}, {factor * value, factor * value}); break;
    case 1: problem.set_bounds(own, {value, value}); break;
    case 2: problem.set_bounds(own, {y > 0 ? value : value / 4, cap}); break;
    case 3: problem.add_row({{own, 1}}, {.upper = cap}); break;
    case 4: problem.add_row({{own, 1}, {entry(0, spare, spare), 2}}, {cap, cap}); break;
    default:
      problem.add_row(
          {{own, factor}, {sgcut::scalar(problem.add_scalars(1, {.lower = 0})), factor}},
          {factor * cap, factor * cap});
  }
}

}  // namespace

// The slack is a sum of squares w wᵀ with wᵀv = 0, each on three near indices, so that it is not
// diagonally dominant.
PlantedValue planted_diagonal(Index order, Index seed) {
  Engine engine(seed);
  const auto whole = [&](Index least, Index most) {
    return static_cast<double>(draw(engine, least, most));
  };
  const double weight = std::exp2(whole(-30, 30)) * (seed % 2 == 0 ? 1 : -1);
  sgcut::Problem problem;
  problem.set_sense(weight > 0 ? sgcut::Sense::minimise : sgcut::Sense::maximise);
  problem.add_block(2 * order);
  const auto add_cost = [&](Index i, Index j, double cost) {
    problem.set_cost(entry(0, i, j), problem.cost(entry(0, i, j)) + weight * cost);
  };
  double optimum = 100 * static_cast<double>(order);
  problem.set_objective({}, weight * optimum);
  Vector v(order);
  for (Index i = 0; i < order; ++i) {
    v[i] = std::exp2(whole(-2, 2)) * (draw(engine, 0, 1) == 0 ? 1 : -1);
    const double y = whole(-3, 3);
    add_cost(i, i, y / (v[i] * v[i]));
    optimum += y;
    hold_diagonal(problem, i, order + i, v[i] * v[i], y, engine);
  }
  for (Index first = 0; first < 2 * order; ++first) {
    const std::array at{first % order, (first + 1) % order,
                        (first + draw(engine, 2, std::min<Index>(order - 1, 4))) % order};
    std::array w{whole(1, 3), whole(-3, 3), 0.0};
    w[2] = -w[0] - w[1];
    for (int b = 0; b < 3; ++b) {
      for (int a = 0; a <= b; ++a) add_cost(at[a], at[b], w[a] / v[at[a]] * w[b] / v[at[b]]);
    }
  }
  return {std::move(problem), weight * optimum};
}
