#include "relax/cycles/edge_model.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "base/deadline.hpp"
#include "model/program.hpp"
#include "relax/explain/settling.hpp"

namespace sgc {
namespace {

// A positive square is taken off by this much more than itself, so that the judge is in no doubt
// about the sign of what is left.
constexpr double square_surplus = 1 + 0x1p-40;

// Signed edges are numbered in 32 bits.
constexpr Index most_edges = Index{1} << 29;

// A multiplier with fewer decimal places keeps the file short. Past this many, that gains nothing.
constexpr double most_places = 15;

double with_places(double value, double places) {
  if (!(places <= most_places)) return value;
  const double power = std::pow(10, std::abs(places));
  return places >= 0 ? std::round(value * power) / power : std::round(value / power) * power;
}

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

void WeightedCuts::add(const GraphCut& cut, double multiplier) {
  edges.insert(edges.end(), cut.edges.begin(), cut.edges.end());
  corners.push_back(cut.corners);
  starts.push_back(static_cast<std::int32_t>(edges.size()));
  multipliers.push_back(multiplier);
}

EdgeCase::EdgeCase(const Statement& statement, const EdgeModel& model, ProvedBox box,
                   const Path& path)
    : statement_(statement), model_(model), box_(std::move(box)), fixed_(model.costs.size()) {
  for (Index j = 0; j < model.graph.one(); ++j) {
    const auto [lower, upper] = box_.ranges()[j];
    if (!model.is_defined(j)) fixed_[j] = lower == 1 ? 1 : upper == 0 ? -1 : 0;
  }
  for (Index k = 0; k < std::ssize(path); ++k) {
    const auto& [split, second] = path[k];
    const Index edge = split.partner < 0 ? -1 : model.graph.find(split.variable, split.partner);
    if (edge < 0 || split != model.split_of(edge) || fixed_[edge] != 0) continue;
    fixed_[edge] = model.value_in(edge, second);
    assumptions_.emplace_back(edge, split.assume(second, k + 1));
  }
}

// What the cuts leave of an edge's cost is least at one of its ends, which the judge finds from
// the frame. If the edge is fixed at the other, its fact (z × value − 1) / 2 turns the cost round.
Argument EdgeCase::bound_form(const WeightedCuts& cuts, double room) const {
  Argument argument{.bound = model_.constant};
  for (Index j = 0; j < model_.graph.one(); ++j) {
    if (!model_.is_defined(j)) argument.frame.push_back({j, 0.5, 0.5});
  }
  const double places = std::ceil(-std::log10(room / real(std::ssize(cuts.edges) + 1)));
  Vector costs = model_.costs;
  double size = std::abs(model_.constant);
  for (Index k = 0; k < cuts.size(); ++k) {
    const double multiplier = with_places(cuts.multipliers[k], places);
    if (!(multiplier > 0)) continue;
    const GraphCut cut = cuts[k];
    model_.graph.add_proof(cut, multiplier, argument);
    for (const SignedEdge step : cut.edges) costs[step.edge()] -= step.sign() * multiplier;
    argument.bound += multiplier * cut.side();
    size += multiplier * real(std::ssize(cut.edges));
  }
  for (Index edge = 0; edge < std::ssize(costs); ++edge)
    argument.bound += fixed_[edge] == 0 ? -std::abs(costs[edge]) : fixed_[edge] * costs[edge];
  const auto gain = [&](Index edge) { return 2 * fixed_[edge] * costs[edge]; };
  for (Index j = 0; j < model_.graph.one(); ++j) {
    if (gain(j) > 0) argument.add(gain(j), {box_.factor(j, fixed_[j] < 0, argument)});
  }
  for (const auto& [edge, fact] : assumptions_) {
    if (gain(edge) > 0) argument.add(gain(edge), {argument.cite(fact)});
  }
  const Form& terms = model_.form.terms;
  for (const auto& [i, j, value] : terms) {
    size += std::abs(value);
    const RatioTerm variable[] = {{j, {1}}};
    if (i == j && value > 0)
      argument.add_form({square_surplus * value}, Summand::Rule::whole, variable);
  }
  const Index count = std::ssize(terms) + std::ssize(argument.summands) + std::ssize(costs);
  argument.bound -= (16 * epsilon * real(count) + (square_surplus - 1)) * size;
  return argument;
}

// The goal has no grid, so the form's bound is rounded to its own in a fact.
ArgumentPtr EdgeCase::through_definition(Argument argument, Judge& judge) const {
  const auto [offset, step] = model_.grid;
  const double least = std::nextafter(argument.bound - offset, -infinity);
  const double level = Subject::Grid{0, step}.round_up(least);
  Polynomial shown{model_.form.terms, -level};
  argument.bound = least - level;
  if (!statement_.reaches_zero(shown, argument.bound) || !judge.accepts(shown, argument, box_))
    return nullptr;
  Argument whole{.bound = level + offset};
  whole.add(1, {whole.cite(shown_fact(std::move(shown), std::move(argument)))});
  whole.add(1, {model_.definition->side});
  const Polynomial& goal = statement_.goal();
  if (!judge.accepts(goal, whole, box_) && !settle(judge, goal, whole, box_, 1, Deadline()))
    return nullptr;
  return std::make_shared<Argument>(std::move(whole));
}

ArgumentPtr EdgeCase::prove(const WeightedCuts& cuts, double room, Judge& judge) const {
  Argument argument = bound_form(cuts, room);
  if (!std::isfinite(argument.bound)) return nullptr;
  if (model_.definition) return through_definition(std::move(argument), judge);
  if (!judge.accepts(statement_.goal(), argument, box_)) return nullptr;
  return std::make_shared<Argument>(std::move(argument));
}

}  // namespace sgc
