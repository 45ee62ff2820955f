#include "rounding/rounding.hpp"

#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// A product of two doubles may miss a McCormick row by rounding, and by no more.
constexpr double feasibility_tolerance = 1e-12;

}  // namespace

std::optional<Solution> round_point(const Presolved& model, View point, Index starts,
                                    Random& random, const Deadline& deadline) {
  const Problem& problem = model.problem;
  if (problem.blocks().size() != 1 || problem.scalars() > 0) return std::nullopt;
  std::optional<Solution> found;
  if (const auto& box = model.structure.blocks[0].box; box && box->stated) {
    found = round_to_box(problem, point, starts, random, deadline);
  }
  if (!found && model.structure.sparse_form)
    found = round_to_sparse(problem, point, starts, deadline);
  return found;
}

Matrix cost_matrix(const Problem& problem) {
  Matrix cost;
  unpack(problem.dense_costs(), problem.blocks()[0].order, 0.5, cost);
  scale(problem.sign(), cost.values());
  return cost;
}

std::optional<Solution> rank_one_solution(const Problem& problem, View v, Index skipped) {
  const Block& block = problem.blocks()[0];
  Vector point(problem.columns());
  bool feasible = true;
  double l1 = 0;
  block.for_each([&](Index i, Index j, Index column) {
    const double value = point[column] = v[i] * v[j];
    l1 += (i == j ? 1 : 2) * std::abs(value);
  });
  problem.for_each_bound(0, problem.columns(), [&](Index column, Range bounds) {
    feasible &= bounds.excess(point[column]) <= feasibility_tolerance * std::abs(point[column]);
  });
  feasible &= l1 <= block.l1_bound * (1 + feasibility_tolerance) &&
              dot(v, v) <= block.trace_bound * (1 + feasibility_tolerance);
  for (Index row = 0; feasible && row < problem.rows(); ++row) {
    double sum = 0;
    double size = 0;
    for (const auto [column, value] : problem.terms(row)) {
      sum += value * point[column];
      size += std::abs(value * point[column]);
    }
    feasible = problem.range(row).excess(sum) <= feasibility_tolerance * size;
  }
  if (!feasible) return std::nullopt;
  return Solution{Vector(v.begin() + skipped, v.end()), problem.value(point)};
}

}  // namespace sgc
