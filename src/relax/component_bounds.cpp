#include "relax/component_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "base/types.hpp"
#include "linalg/eigen.hpp"
#include "linalg/kernels.hpp"
#include "linalg/largest.hpp"
#include "linalg/matrix.hpp"
#include "model/program.hpp"
#include "proof/judge.hpp"
#include "relax/explain/settling.hpp"

namespace sgc {
namespace {

// A diagonal entry passes its row's sum by this share of that and of the largest cost, so that
// every checker finds the row dominant.
constexpr double dominance_margin = 1e-8;

// This returns U, with the least diagonal that makes it dominant on every support. The paper's
// bound takes the largest entry of U for all.
Matrix dominant_part(const Component& component, const SparseVector& l1) {
  Matrix u(component.size(), component.size());
  for (const auto [column, value] : l1) {
    const auto [i, j] = packed_entry(column);
    if (i != j) u(i, j) = u(j, i) = value / 2;
  }
  const double floor = std::max(max_abs(component.cost.values()), underflow / epsilon);
  Vector sizes(u.rows());
  for (Index j = 0; j < u.rows(); ++j) {
    std::ranges::transform(u.column(j), sizes.begin(), [](double v) { return std::abs(v); });
    const double sum = sum_of_largest(sizes, component.limit - 1, dominance_margin);
    u(j, j) = sum + dominance_margin * (sum + floor);
  }
  return u;
}

}  // namespace

Argument::Sparse sparse_rule(const Component& component, bool by_norm) {
  return {by_norm, Factor::side(component.limit_row(), true)};
}

ArgumentPtr bound_by_rule(double bound, Argument::Sparse rule) {
  Argument argument{.bound = bound, .sparse = std::make_shared<Argument::Sparse>(std::move(rule))};
  argument.add(bound, {Factor::side(Component::sphere_row, false)});
  return std::make_shared<Argument>(std::move(argument));
}

Problem relax_component(const ProgramSubject& subject) {
  const Component& component = *subject.component();
  Matrix objective = component.cost;
  scale(subject.sign(), objective.values());
  Problem problem = spca_relaxation(objective, real(component.limit));
  problem.set_sense(subject.program()->sense());
  return problem;
}

// The goal is xᵀUx, which sparsity keeps from being negative, plus xᵀ(cost − U)x.
ArgumentPtr explain_component(const ProgramSubject& subject, const Multipliers& multipliers,
                              const Deadline& deadline) {
  const Component& component = *subject.component();
  const std::optional<ProvedBox>& box = subject.root_region().box;
  Matrix matrix = dominant_part(component, multipliers.l1);
  if (!box || first_not_finite(matrix.values()) >= 0) return nullptr;
  deadline.insist(SymmetricEigen::seconds(component.size()));
  Polynomial form;
  Argument argument;
  for (Index j = 0; j < component.size(); ++j) {
    for (Index i = 0; i <= j; ++i) {
      if (matrix(i, j) != 0) form.terms.push_back({i, j, (i == j ? 1 : 2) * matrix(i, j)});
      matrix(i, j) = component.cost(i, j) - matrix(i, j);
    }
    argument.frame.push_back({j, 0, 1});
  }
  Judge judge(subject.statement());
  Argument dominance{.sparse = std::make_shared<Argument::Sparse>(sparse_rule(component, false))};
  if (!judge.accepts(form, dominance, *box)) return nullptr;

  SymmetricEigen eigen;
  eigen.reduce(matrix);
  argument.bound = eigen.least();
  argument.add(argument.bound, {Factor::side(Component::sphere_row, false)});
  argument.add(1, {argument.cite(shown_fact(std::move(form), std::move(dominance)))});
  return settle(judge, subject.statement().goal(), argument, *box, 0, deadline)
             ? std::make_shared<Argument>(std::move(argument))
             : nullptr;
}

}  // namespace sgc
