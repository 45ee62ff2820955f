#include "relax/explain/box_prover.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <optional>
#include <utility>

#include "base/approximate.hpp"
#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/program.hpp"
#include "proof/definite.hpp"
#include "proof/proved_box.hpp"
#include "proof/steps.hpp"
#include "relax/explain/settling.hpp"
#include "relax/propagation/tightening.hpp"

namespace sgc {
namespace {

// The least value of a product rests on both sides of both its ranges.
void cite_ranges(const Monomial& product, const ProvedBox& box, Argument& argument) {
  for (const Index variable : {product.i, product.j}) {
    for (const bool upper : {false, true}) box.cite(variable, upper, argument);
  }
}

}  // namespace

Region BoxProver::start(const Statement& statement, Index mirrored) {
  ProvedBox box(statement.bounds());
  if (mirrored >= 0) box.narrow(mirror_fact(mirrored));
  if (box.is_crossed()) return {std::nullopt, std::make_shared<Argument>(box.contradiction())};
  return {std::move(box)};
}

void BoxProver::learn(const FactPtr& fact) {
  if (!region_.box) return;
  region_.box->narrow(fact);
  if (region_.box->is_crossed())
    region_ = {std::nullopt, std::make_shared<Argument>(region_.box->contradiction())};
}

void BoxProver::enter(Split split, bool second, Index depth) {
  learn(assume({{Monomial::none, split.variable, 1}}, second ? split.above : split.below, second,
               depth));
}

// The row leaves all its terms but one to the box, and is scaled so that this one cancels exactly.
Argument BoxProver::through_row(const BoundMove& move, Index spared) const {
  Argument argument;
  argument.add(1, {Factor::side(move.row, move.row_sign > 0)});
  const Form& form = statement_.program().rows()[move.row].form;
  for (Index k = 0; k < std::ssize(form) && region_.box; ++k) {
    const auto& [i, j, value] = form[k];
    if (k == spared) {
      if (std::abs(value) != 1) argument.over = {std::abs(value)};
    } else if (form[k].linear()) {
      region_.box->cite(j, move.row_sign * value < 0, argument);
    } else {
      cite_ranges(form[k], *region_.box, argument);
    }
  }
  return argument;
}

// About its centre c, the row is s² − dᵀQd ≥ 0. With g = (Q⁻¹)ⱼⱼ and the distance r of the bound
// from c, r − dⱼ less g / 2r times that is least where it touches, and there it is (r² − g s²) /
// 2r.
std::optional<Argument> BoxProver::through_ellipsoid(const BoundMove& move, const Polynomial& bound,
                                                     const ProvedBox& box) const {
  const Form& form = statement_.program().rows()[move.row].form;
  std::map<Index, Index> places;
  for (const auto& [i, j, value] : form) {
    if (i == j && move.row_sign * value > 0) places.emplace(j, std::ssize(places));
  }
  Matrix factor(std::ssize(places), std::ssize(places));
  Vector centre(places.size());
  for (const auto& [i, j, value] : form) {
    if (!places.contains(j)) continue;
    if (i == Monomial::none) centre[places[j]] = -move.row_sign * value / 2;
    if (places.contains(i)) factor(places[i], places[j]) = move.row_sign * value / (i == j ? 1 : 2);
  }
  if (!cholesky(factor)) return std::nullopt;
  const Index own = places.at(move.variable);
  Vector column(places.size());
  column[own] = 1;
  cholesky_solve(factor, centre);
  cholesky_solve(factor, column);

  const double multiplier = column[own] / (2 * (move.limit - move.sign * centre[own]));
  if (!(multiplier > 0 && multiplier < infinity) || first_not_finite(centre) >= 0)
    return std::nullopt;
  Argument argument;
  argument.add(multiplier, {Factor::side(move.row, move.row_sign > 0)});

  for (const auto& [j, place] : places) argument.frame.push_back({j, centre[place], 1});
  // A product that is only partly in the frame has a fact of its own, which keeps its least value.
  for (const Monomial& term : form) {
    if (term.linear() || places.contains(term.i) == places.contains(term.j)) continue;
    const std::optional<double> least = least_value(term, move.row_sign, box.ranges());
    if (!least) return std::nullopt;
    Argument by_box;
    cite_ranges(term, box, by_box);
    argument.add(
        multiplier,
        {argument.cite(shown_fact({{{term.i, term.j, move.row_sign * term.value}}, -*least},
                                  std::move(by_box)))});
  }
  Judge judge(statement_);
  std::optional<RemainderMatrix> matrix = judge.remainder(bound, argument, box, false);
  if (!matrix) matrix = judge.remainder(bound, argument, box, true);
  if (!matrix || !is_semidefinite(std::ssize(matrix->axes) + 1, std::move(matrix->entries),
                                  prover_caution, Deadline()))
    return std::nullopt;
  return argument;
}

bool BoxProver::is_sound(const Polynomial& goal, Argument& argument) const {
  if (judge_ == nullptr || !region_.box) return true;
  try {
    judge_->check(goal, argument, *region_.box);
    return true;
  } catch (const Objection&) {
    return false;
  }
}

// With p = s − x, the target (2 s − p) p is s² − x².
std::optional<Argument> BoxProver::through_square(const BoundMove& move, double root) const {
  const Polynomial square{{{move.variable, move.variable, -1}}, move.reach};
  Argument first = through_row(move, move.place);
  if (!is_sound(square, first)) return std::nullopt;
  Argument second{.over = Argument::Over{2 * root, 1}};
  second.add(1, {second.cite(shown_fact(square, std::move(first)))});
  if (move.limit == root) return second;
  // A bound that has been rounded or kept from crossing follows from the plain one.
  Argument third;
  third.add(1, {third.cite(shown_fact({{{Monomial::none, move.variable, -move.sign}}, root},
                                      std::move(second)))});
  return third;
}

bool BoxProver::refute(const BoundMove& move) {
  Argument argument = through_row(move, -1);
  argument.empty = true;
  argument.bound = move.reach;
  if (!is_sound({}, argument)) return false;
  region_ = {std::nullopt, std::make_shared<Argument>(std::move(argument))};
  return true;
}

// Each argument shows sign × x ≤ reach, and the grid of a whole variable does the rest.
bool BoxProver::follow(const BoundMove& move) {
  using Kind = BoundMove::Kind;
  if (!region_.box) return true;
  if (move.kind == Kind::contradiction) return refute(move);
  const Index j = move.variable;
  if (move.sign * region_.box->ranges()[j].side(-move.sign) <= move.limit) return true;
  const Polynomial bound{{{Monomial::none, j, -move.sign}}, move.limit};
  const double reach = move.kind == Kind::square ? root_above(move.reach) : move.reach;
  std::optional<Argument> argument;
  if (move.kind == Kind::linear) argument = through_row(move, move.place);
  if (move.kind == Kind::square) argument = through_square(move, reach);
  if (move.kind == Kind::ellipsoid) argument = through_ellipsoid(move, bound, *region_.box);
  if (move.kind == Kind::whole && move.sign * region_.box->ranges()[j].side(-move.sign) == reach) {
    argument.emplace();
    argument->add(1, {region_.box->factor(j, move.sign > 0, *argument)});
  }
  if (!argument) return false;
  argument->bound = std::min((Approximate{move.limit} - Approximate{reach}).least(), 0.0);
  if (!statement_.reaches_zero(bound, argument->bound) || !is_sound(bound, *argument)) return false;
  learn(shown_fact(bound, std::move(*argument)));
  return true;
}

}  // namespace sgc
