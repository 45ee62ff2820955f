#include "heuristics/rank_one.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// A product of two doubles may miss a McCormick row by rounding, and by no more.
constexpr double rounding_tolerance = 1e-12;

}  // namespace

Matrix cost_matrix(const Problem& problem) {
  Matrix cost;
  unpack(problem.dense_costs(), problem.blocks()[0].order, 0.5, cost);
  scale(problem.sign(), cost.values());
  return cost;
}

std::optional<double> small_violation(const Problem& problem, View point, double tolerance) {
  double worst = 0;
  bool small = true;
  const auto check = [&](Range range, double value, double size) {
    worst = std::max(worst, range.excess(value));
    small &= range.excess(value) <= tolerance * size;
  };
  problem.for_each_bound(0, problem.columns(), [&](Index column, Range bounds) {
    check(bounds, point[column], std::abs(point[column]));
  });
  for (const Block& block : problem.blocks()) {
    double l1 = 0;
    block.for_each(
        [&](Index i, Index j, Index column) { l1 += (i == j ? 1 : 2) * std::abs(point[column]); });
    check({.upper = block.l1_bound}, l1, l1);
    check({.upper = block.trace_bound}, block.trace(point), block.trace(point));
  }
  for (Index row = 0; small && row < problem.rows(); ++row) {
    double size = 0;
    for (const auto [column, value] : problem.terms(row)) size += std::abs(value * point[column]);
    check(problem.range(row), activity(problem.terms(row), point), size);
  }
  return small ? std::optional(worst) : std::nullopt;
}

std::optional<Solution> rank_one_solution(const Problem& problem, View v, Index skipped) {
  Vector point(problem.columns());
  problem.blocks()[0].for_each(
      [&](Index i, Index j, Index column) { point[column] = v[i] * v[j]; });
  const std::optional<double> violation = small_violation(problem, point, rounding_tolerance);
  if (!violation) return std::nullopt;
  return Solution{Vector(v.begin() + skipped, v.end()), problem.value(point), *violation};
}

}  // namespace sgc
