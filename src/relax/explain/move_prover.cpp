#include "relax/explain/move_prover.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <optional>
#include <utility>

#include "base/approximate.hpp"
#include "base/deadline.hpp"
#include "base/rounded.hpp"
#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/program.hpp"
#include "proof/definite.hpp"
#include "proof/proved_box.hpp"
#include "proof/steps.hpp"
#include "relax/explain/settling.hpp"
#include "relax/propagation/propagation.hpp"

namespace sgc {

Judge& MoveProver::judge() {
  if (!judge_) judge_ = std::make_unique<Judge>(statement_);
  return *judge_;
}

bool MoveProver::holds(const Polynomial& goal, Argument& argument, const ProvedBox& box) {
  return judge().accepts(goal, argument, box);
}

const Form& MoveProver::form_of(const BoundMove& move) const {
  const Program& program = statement_.program();
  return move.row < std::ssize(program.rows()) ? program.rows()[move.row].form
                                               : program.objective();
}

// The row leaves all its terms but one to the box, and is scaled so that this one cancels exactly.
Argument MoveProver::through_row(const BoundMove& move, Index spared, const ProvedBox& box) {
  const Form& form = form_of(move);
  const auto cite_terms = [&](Index but, Argument& into) {
    for (Index k = 0; k < std::ssize(form); ++k) {
      const auto& [i, j, value] = form[k];
      if (k == but) continue;
      if (form[k].linear()) {
        box.cite(j, move.row_sign * value < 0, into);
      } else if (i != j || move.row_sign * value < 0 || box.ranges()[j].excess(0) > 0) {
        box.cite(form[k], into);
      }
    }
  };
  Argument argument;
  if (move.visit == 0) {
    cite_terms(spared, argument);
  } else {
    if (std::exchange(visit_, move.visit) != move.visit) cite_terms(-1, visited_ = {});
    argument = visited_;
  }
  argument.add(1, {move.row < std::ssize(statement_.program().rows())
                       ? Factor::side(move.row, move.row_sign > 0)
                       : argument.cite(cutoff)});
  if (spared >= 0 && std::abs(form[spared].value) != 1)
    argument.over = {std::abs(form[spared].value)};
  return argument;
}

// About its centre c, the row is s² − dᵀQd ≥ 0. With g = (Q⁻¹)ⱼⱼ and the distance r of the bound
// from c, the least value of r − dⱼ, less g / 2r times the row, is (r² − g s²) / 2r.
std::optional<Argument> MoveProver::through_ellipsoid(const BoundMove& move,
                                                      const Polynomial& bound,
                                                      const ProvedBox& box) {
  const Form& form = form_of(move);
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
    const Monomial product{term.i, term.j, move.row_sign * term.value};
    argument.add(multiplier, {argument.cite(box.floor_under(product, *least))});
  }
  std::optional<RemainderMatrix> matrix = judge().remainder(bound, argument, box, false);
  if (!matrix) matrix = judge().remainder(bound, argument, box, true);
  if (!matrix || !is_semidefinite(std::ssize(matrix->axes) + 1, std::move(matrix->entries),
                                  prover_caution, Deadline()))
    return std::nullopt;
  return argument;
}

// This returns the fact that the move's product, with its sign in the row, is at most the reach.
FactPtr MoveProver::bound_term(const BoundMove& move, const ProvedBox& box) {
  const auto [i, j, value] = form_of(move)[move.place];
  Polynomial bound{{{i, j, move.row_sign * value > 0 ? -1.0 : 1.0}}, move.reach};
  Argument argument = through_row(move, move.place, box);
  if (wary_ && !holds(bound, argument, box)) return nullptr;
  return shown_fact(std::move(bound), std::move(argument));
}

// With p = s − x, the target (2 s − p) p is s² − x².
std::optional<Argument> MoveProver::through_square(const BoundMove& move, double root,
                                                   const ProvedBox& box) {
  FactPtr square = bound_term(move, box);
  if (!square) return std::nullopt;
  Argument second{.over = Argument::Over{2 * root, 1}};
  second.add(1, {second.cite(std::move(square))});
  if (move.limit == root) return second;
  // A bound that has been rounded or kept from crossing follows from the plain one.
  Argument third;
  third.add(1, {third.cite(shown_fact({{{Monomial::none, move.variable, -move.sign}}, root},
                                      std::move(second)))});
  return third;
}

// Let X be the variable with the move's sign, so that p = m − X, and let the product be X Y ≤ r. If
// Y is positive, the target is Y p. If X is not positive, McCormick's product does it. A square has
// Y = −X, and the target is X² − m².
std::optional<Argument> MoveProver::through_product(const BoundMove& move, const ProvedBox& box) {
  FactPtr product = bound_term(move, box);
  if (!product) return std::nullopt;
  const auto [i, j, value] = form_of(move)[move.place];
  const Index other = move.variable == j ? i : j;
  const double sign = move.sign * move.row_sign * value > 0 ? 1 : -1;
  const double least = sign * box.ranges()[other].side(sign);
  Argument argument;
  argument.add(1, {argument.cite(std::move(product))});
  if (i == j) {
    const double constant = above(least - std::max(move.limit, move.unrounded));
    argument.over = {constant, 0, box.factor(j, sign < 0, argument)};
  } else if (least > 0) {
    argument.over = {least, 0, box.factor(other, sign < 0, argument)};
  } else {
    argument.over = {sign * box.ranges()[other].side(-sign)};
    if (argument.over->constant == infinity) return std::nullopt;
    argument.add(1, {box.factor(move.variable, move.sign > 0, argument),
                     box.factor(other, sign > 0, argument)});
  }
  return argument;
}

ArgumentPtr MoveProver::refute(const BoundMove& move, const ProvedBox& box) {
  Argument argument = through_row(move, -1, box);
  argument.empty = true;
  argument.bound = move.reach;
  if (wary_ && !holds({}, argument, box)) return nullptr;
  return std::make_shared<Argument>(std::move(argument));
}

// Each argument shows sign × x ≤ reach, and the grid of a whole variable does the rest.
FactPtr MoveProver::prove(const BoundMove& move, const ProvedBox& box) {
  using Kind = BoundMove::Kind;
  const Index j = move.variable;
  Polynomial bound{{{Monomial::none, j, -move.sign}}, move.limit};
  double reach = move.kind == Kind::product ? move.unrounded : move.reach;
  if (move.kind == Kind::square) reach = root_above(reach);
  std::optional<Argument> argument;
  if (move.kind == Kind::linear) argument = through_row(move, move.place, box);
  if (move.kind == Kind::square) argument = through_square(move, reach, box);
  if (move.kind == Kind::product) argument = through_product(move, box);
  if (move.kind == Kind::ellipsoid) argument = through_ellipsoid(move, bound, box);
  if (move.kind == Kind::whole && move.sign * box.ranges()[j].side(-move.sign) == reach) {
    argument.emplace();
    argument->add(1, {box.factor(j, move.sign > 0, *argument)});
  }
  if (!argument) return nullptr;
  argument->bound = std::min((Approximate{move.limit} - Approximate{reach}).least(), 0.0);
  if (!statement_.reaches_zero(bound, argument->bound) ||
      ((wary_ || move.kind == Kind::product) && !holds(bound, *argument, box)))
    return nullptr;
  return shown_fact(std::move(bound), std::move(*argument));
}

}  // namespace sgc
