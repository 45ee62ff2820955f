#include "proof/semidefinite/ray.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/eigenvalue_floor.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "model/row_family.hpp"

namespace sgc {
namespace {

// The objective grows with the square of the distance, unless a ray leaves these forms at zero.
std::vector<std::vector<Term>> slopes_of_products(const Problem& problem) {
  std::map<Index, std::vector<Term>> slopes;
  for (const auto& [i, j, value] : problem.products()) {
    slopes[i].push_back({j, i == j ? 2 * value : value});
    if (i != j) slopes[j].push_back({i, value});
  }
  std::vector<std::vector<Term>> forms;
  forms.reserve(slopes.size());
  for (auto& slope : slopes) forms.push_back(std::move(slope.second));
  return forms;
}

}  // namespace

Problem recession_problem(const Problem& problem, const Domain& domain) {
  Problem rays = problem;
  rays.drop_families();
  std::vector<Term> objective;
  problem.for_each_cost([&](Index column, double cost) {
    objective.push_back({column, problem.sign() * cost});
  });
  const auto recede = [&](Index column, Range bounds) {
    rays.set_bounds(column, recession(bounds));
  };
  problem.for_each_stated_bound(0, problem.columns(), recede);
  for (const Index column : problem.scalar_columns()) recede(column, problem.bounds(column));
  for (Index row = 0; row < problem.rows(); ++row) {
    if (problem.has_row(row)) rays.set_range(row, recession(problem.range(row)));
  }
  for (Index b = 0; b < std::ssize(problem.blocks()); ++b) {
    rays.set_l1_bound(b, infinity);
    rays.set_trace_bound(b, domain.trace(b).upper < infinity ? 0 : infinity);
  }
  rays.set_products({});
  for (const auto& slope : slopes_of_products(problem)) rays.add_row(slope, {0, 0});
  double largest = underflow;
  for (const Term& term : objective) largest = std::max(largest, std::abs(term.value));
  rays.add_row(objective, {.upper = -largest});
  return rays;
}

bool is_improving_ray(const Problem& problem, const Domain& domain, View ray) {
  const double gain = -problem.sign() * dot(problem.dense_costs(), ray) / problem.cost_norm();
  const double tolerance = ray_tolerance * gain;
  // The second test keeps the rounding of the sums below out of the verdict.
  bool holds = gain > 0 && epsilon * norm(ray) <= tolerance && std::isfinite(tolerance);
  for (Index column = 0; holds && column < problem.columns(); ++column) {
    holds = recession(domain[column]).excess(ray[column]) <= tolerance;
  }
  for (Index row = 0; holds && row < problem.rows(); ++row) {
    const double change = activity(problem.terms(row), ray);
    holds = recession(problem.range(row)).excess(change) <= tolerance * length(problem.terms(row));
  }
  for (const auto& slope : slopes_of_products(problem))
    holds = holds && std::abs(activity(slope, ray)) <= tolerance * length(slope);
  Matrix matrix;
  for (const Block& block : problem.blocks()) {
    unpack(block.of(ray), block.order, 1, matrix);
    holds = holds && EigenvalueFloor().prove(matrix) >= -tolerance;
  }
  for (const Family& family : problem.families()) {
    const Block& block = problem.blocks()[family.block];
    const std::unordered_set<Index> none;
    WorstRows worst_rows(tolerance, 1, 0, none);
    unpack(block.of(ray), block.order, 1, matrix);
    family.rows->scan(matrix, Vector(block.order, 1), worst_rows);
    holds = holds && worst_rows.rows().empty();
  }
  return holds;
}

}  // namespace sgc
