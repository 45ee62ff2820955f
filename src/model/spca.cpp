#include "model/spca.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/choices.hpp"
#include "model/range.hpp"

namespace sgc {

Problem spca_relaxation(const Matrix& covariance, double sparsity) {
  require(sparsity >= 1, "sparsity must be at least 1, not {}", sparsity);
  Problem problem;
  problem.set_sense(Sense::maximise);
  const Block block = problem.block(problem.add_block(covariance.rows()));
  problem.set_l1_bound(0, sparsity);
  std::vector<Term> trace;
  block.for_each([&](Index i, Index j, Index column) {
    problem.set_cost(column, (i == j ? 1 : 2) * covariance(i, j));
    if (i == j) trace.push_back({column, 1});
  });
  problem.add_row(trace, {1, 1});
  return problem;
}

std::shared_ptr<const Program> spca_program(const Problem& relaxation) {
  const Block& block = relaxation.block(0);
  const auto program = std::make_shared<Program>();
  program->set_sense(relaxation.sense());
  program->add_variables(block.order, {-1, 1}, false);
  Form objective;
  objective.reserve(block.size());
  const Vector costs = relaxation.dense_costs();
  block.for_each([&](Index i, Index j, Index column) {
    objective.push_back({i, j, costs[column]});
  });
  program->set_objective(std::move(objective), 0);
  Form sphere;
  Choice limit{Choice::Kind::cardinality, {}};
  limit.number = static_cast<Index>(std::min(block.l1_bound, real(block.order)));
  for (Index j = 0; j < block.order; ++j) {
    sphere.push_back({j, j, 1});
    limit.variables.push_back(j);
    if (!block.names.empty()) program->set_name(j, block.names[j]);
  }
  program->add_row(std::move(sphere), {1, 1});
  program->add_choice(std::move(limit));
  return spell_out(program);
}

std::optional<Component> find_component(const Program& program) {
  const Program& stated = as_stated(program);
  const Index n = stated.variables();
  if (stated.choices().size() != 1 || stated.rows().size() != 1 || stated.has_integers() ||
      !stated.semicontinuous().empty() || stated.constant() != 0 || n > limits::order)
    return std::nullopt;
  const Choice& choice = stated.choices()[0];
  const auto& [sphere, radius] = stated.rows()[0];
  const auto is_square = [](const Monomial& term) { return term.i == term.j && term.value == 1; };
  const auto is_wide = [](Range range) { return range.lower <= -1 && range.upper >= 1; };
  if (choice.kind == Choice::Kind::sos2 || std::ssize(choice.variables) != n || choice.number < 1 ||
      n == 0 || radius != Range{1, 1} || std::ssize(sphere) != n ||
      !std::ranges::all_of(sphere, is_square) || !std::ranges::all_of(stated.bounds(), is_wide) ||
      std::ranges::any_of(stated.objective(), &Monomial::linear))
    return std::nullopt;
  Component component{
      with_memory({sizeof(double) * real(n * n), "the covariance"}, [&] { return Matrix(n, n); }),
      std::min(choice.number, n)};
  for (const auto& [i, j, value] : stated.objective())
    component.cost(i, j) = stated.sign() * (i == j ? value : value / 2);
  mirror(component.cost);
  return component;
}

}  // namespace sgc
