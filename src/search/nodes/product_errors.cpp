#include "search/nodes/product_errors.hpp"

#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"

namespace sgc {
namespace {

// Standing in the objective or in a row at all weighs this much, beside standing in the Lagrangian.
constexpr double little = 1e-3;
// A product counts as missing by this much, so that the widest is split when none misses.
constexpr double least_miss = 1e-9;

// This returns the size of each column's coefficient in the Lagrangian, and a little more.
Vector column_weights(const Relaxation& relaxation, const Multipliers* multipliers) {
  const Problem& problem = relaxation.problem;
  Vector costs = problem.dense_costs();
  Vector weights(costs.size());
  add_scaled(problem.sign(), costs, weights);
  for (double& cost : costs) cost = std::abs(cost);
  const double size = problem.cost_norm() > 0 ? problem.cost_norm() : 1;
  for (Index row = 0; row < std::ssize(relaxation.lifting.program->rows()); ++row) {
    const Terms terms = problem.terms(row);
    const auto y = multipliers != nullptr ? slice(multipliers->rows, row, row + 1)
                                          : std::span<const Nonzero>();
    const double price = y.empty() ? 0 : y[0].value;
    const double presence = std::abs(price) + little * size / length(terms);
    for (const auto [column, value] : terms) {
      weights[column] -= price * value;
      costs[column] += presence * std::abs(value);
    }
  }
  for (std::size_t k = 0; k < costs.size(); ++k)
    weights[k] = std::abs(weights[k]) + little * costs[k];
  return weights;
}

// This returns what each variable's products are worth, where they miss yᵢ yⱼ.
Vector product_errors(const Relaxation& relaxation, View point, const Multipliers* multipliers) {
  const Problem& problem = relaxation.problem;
  const Lifting& lifting = relaxation.lifting;
  const Vector weights = column_weights(relaxation, multipliers);
  Vector errors(lifting.axes.size());
  for (std::size_t b = 0; b < lifting.parts.size(); ++b) {
    const Block& block = problem.blocks()[b];
    const std::vector<Index>& variables = lifting.parts[b].variables;
    block.for_each([&](Index i, Index j, Index column) {
      if (i == 0) return;
      const double miss =
          point.empty()
              ? 1
              : std::abs(point[column] - point[block.column(0, i)] * point[block.column(0, j)]);
      const double error = weights[column] * (miss + least_miss);
      errors[variables[i - 1]] += error;
      if (i != j) errors[variables[j - 1]] += error;
    });
  }
  return errors;
}

}  // namespace

Candidates candidates_of(const Relaxation& relaxation, View point, const Multipliers* multipliers) {
  if (first_not_finite(point) >= 0) point = {};
  return {relaxation.lifting.variables(point.empty() ? View(Vector(relaxation.problem.columns()))
                                                     : point),
          product_errors(relaxation, point, multipliers), relaxation.problem.cost_norm()};
}

}  // namespace sgc
