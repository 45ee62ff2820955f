#include "problem/rounding.hpp"

#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// A product of two doubles may miss a McCormick row by rounding, and by no more.
constexpr double feasibility_tolerance = 1e-12;

}  // namespace

std::optional<Index> find_trace_row(const Problem& problem, const Block& block) {
  for (Index row = 0; row < problem.rows(); ++row) {
    const Terms terms = problem.terms(row);
    if (std::ssize(terms) != block.order || problem.range(row).free()) continue;
    Index i = 0;
    while (i < block.order && terms[i].column == block.column(i, i) &&
           terms[i].value == terms[0].value) {
      ++i;
    }
    if (i == block.order) return row;
  }
  return std::nullopt;
}

std::optional<Solution> rank_one_solution(const Problem& problem, View v, Index skipped) {
  const Block& block = problem.blocks()[0];
  Vector point(problem.columns());
  bool feasible = true;
  double l1 = 0;
  block.for_each([&](Index i, Index j, Index column) {
    const double value = point[column] = v[i] * v[j];
    l1 += (i == j ? 1 : 2) * std::abs(value);
    feasible &= problem.bounds()[column].excess(value) <= feasibility_tolerance * std::abs(value);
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
  return Solution{Vector(v.begin() + skipped, v.end()),
                  problem.constant() + dot(problem.costs(), point)};
}

}  // namespace sgc
