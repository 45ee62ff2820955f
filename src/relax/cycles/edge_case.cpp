#include "relax/cycles/edge_case.hpp"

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

// A multiplier with fewer decimal places keeps the file short. Past this many, that gains nothing.
constexpr double most_places = 15;

double with_places(double value, double places) {
  if (!(places <= most_places)) return value;
  const double power = std::pow(10, std::abs(places));
  return places >= 0 ? std::round(value * power) / power : std::round(value / power) * power;
}

}  // namespace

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
