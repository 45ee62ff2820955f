#include "engines/splitting/objective.hpp"

#include "base/types.hpp"
#include "linalg/kernels.hpp"

namespace sgc {

ScaledObjective::ScaledObjective(const Catalogue& catalogue, double objective_weight, double margin)
    : weight(objective_weight), costs(catalogue.costs().begin(), catalogue.costs().end()) {
  const Problem& problem = catalogue.problem();
  constant = weight * (problem.sign() * problem.constant() + catalogue.scaling().scale_form(costs));
  unit = weight * norm(costs);
  if (!(unit > 0)) unit = 1;
  for (double& cost : costs) cost = weight * cost / unit;
  if (margin == 0) return;
  const Domain& domain = catalogue.domain();
  for (Index b = 0; b < std::ssize(problem.blocks()); ++b) {
    const Block& block = problem.blocks()[b];
    if (domain.trace(b).upper < infinity) continue;
    for (Index i = 0; i < block.order; ++i) costs[block.column(i, i)] -= margin;
  }
  for (const Index column : problem.scalar_columns()) {
    if (domain[column].upper == infinity) costs[column] -= margin;
    if (domain[column].lower == -infinity) costs[column] += margin;
  }
}

}  // namespace sgc
