#include "relax/cycles/edge_model.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/program.hpp"

namespace sgc {
namespace {

// Signed edges are numbered in 32 bits.
constexpr Index most_edges = Index{1} << 29;

// The variable must be free, and stand only in these two places, with coefficients of one size.
std::optional<EdgeModel::Definition> find_definition(const Statement& statement, Polynomial& form) {
  const Polynomial& goal = statement.goal();
  const Program& program = statement.program();
  if (program.rows().size() != 1 || goal.terms.size() != 1 || !goal.terms[0].linear())
    return std::nullopt;
  const Index variable = goal.terms[0].j;
  const auto has_it = [&](const Monomial& term) {
    return term.i == variable || term.j == variable;
  };
  const auto& [terms, range] = program.rows()[0];
  if (program.integer(variable) || !statement.bounds()[variable].free() ||
      std::ranges::count_if(terms, has_it) != 1)
    return std::nullopt;
  const Monomial own = *std::ranges::find_if(terms, has_it);
  const double sign = own.value == goal.terms[0].value ? 1 : -1;
  if (!own.linear() || sign * own.value != goal.terms[0].value || std::isinf(range.side(sign)))
    return std::nullopt;
  form = {{}, goal.constant + sign * range.side(sign)};
  for (const Monomial& term : terms) {
    if (!has_it(term)) form.terms.push_back({term.i, term.j, -sign * term.value});
  }
  return {{variable, Factor::side(0, sign < 0), goal.terms[0].value, goal.constant}};
}

}  // namespace

Split EdgeModel::split_of(Index edge) const {
  const auto [first, second] = graph.edges()[edge];
  return {first, 0, 1, second == graph.one() ? -1 : second};
}

Vector EdgeModel::point_of(View spins) const {
  Vector x(graph.one());
  for (Index j = 0; j < graph.one(); ++j) x[j] = spins[j] > 0 ? 1 : 0;
  if (!definition) return x;
  double value = form.constant - definition->constant;
  for (const Monomial& term : form.terms) value += term.at(x);
  x[definition->variable] = value / definition->coefficient;
  return x;
}

// Each variable is (1 + y) / 2, and y² is 1.
std::optional<EdgeModel> find_edge_model(const Statement& statement) {
  const Program& program = statement.program();
  const Index n = program.variables();
  if (n + program.term_count() > most_edges) return std::nullopt;
  Polynomial form = statement.goal();
  const std::optional<EdgeModel::Definition> definition = find_definition(statement, form);
  if (!program.rows().empty() && !definition) return std::nullopt;
  const Subject::Grid grid{form.constant, statement.grid_step(form.terms)};
  EdgeModel model{std::move(form), grid, definition, CycleGraph(n), Vector(n), grid.offset};
  for (Index j = 0; j < n; ++j) {
    const auto [lower, upper] = statement.bounds()[j];
    const bool is_binary = program.integer(j) && lower >= 0 && upper <= 1;
    if (!is_binary && !model.is_defined(j)) return std::nullopt;
    model.graph.join(j, n);
    model.pinned.push_back(lower == 1 ? 1 : upper == 0 ? -1 : 0);
  }
  model.pinned.push_back(1);
  for (const auto& [i, j, value] : model.form.terms) {
    const bool product = i != Monomial::none && i != j;
    const double part = value / (product ? 4 : 2);
    model.constant += part;
    model.costs[j] += part;
    if (!product) continue;
    model.costs[i] += part;
    model.graph.join(i, j);
    model.costs.push_back(part);
  }
  return model;
}

}  // namespace sgc
