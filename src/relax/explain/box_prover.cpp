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
#include "proof/proved_box.hpp"
#include "proof/steps.hpp"

namespace sgc {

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
      for (const Index side : {2 * i, 2 * i + 1, 2 * j, 2 * j + 1})
        region_.box->cite(side / 2, side % 2 == 1, argument);
    }
  }
  return argument;
}

// About its centre c, the row is s² − dᵀQd ≥ 0. With g = (Q⁻¹)ⱼⱼ and the distance r of the bound
// from c, r − dⱼ less g / 2r times that is least where it touches, and there it is (r² − g s²) /
// 2r.
std::optional<Argument> BoxProver::through_ellipsoid(const BoundMove& move) const {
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

bool BoxProver::follow(const BoundMove& move) {
  if (!region_.box) return true;
  const Index j = move.variable;
  const Polynomial bound{{{Monomial::none, j, -move.sign}}, move.limit};
  std::optional<Argument> argument =
      through_row(move, move.kind == BoundMove::Kind::contradiction ? -1 : move.place);
  double reach = move.reach;
  if (move.kind == BoundMove::Kind::contradiction) {
    argument->empty = true;
    argument->bound = move.reach;
    if (!is_sound({}, *argument)) return false;
    region_ = {std::nullopt, std::make_shared<Argument>(std::move(*argument))};
    return true;
  }
  if (move.kind == BoundMove::Kind::ellipsoid) {
    argument = through_ellipsoid(move);
    if (!argument || !Judge(statement_).settle(bound, *argument, *region_.box, Deadline()))
      return false;
  } else if (move.kind == BoundMove::Kind::square) {
    // With p = s − x, the target (2 s − p) p is s² − x².
    const Polynomial square{{{j, j, -1}}, move.reach};
    if (!is_sound(square, *argument)) return false;
    reach = root_above(move.reach);
    Argument root{.over = Argument::Over{2 * reach, 1}};
    root.add(1, {root.cite(shown_fact(square, std::move(*argument)))});
    argument = std::move(root);
  }
  if (move.kind == BoundMove::Kind::square && move.limit != reach) {
    Argument rounding;
    rounding.add(1, {rounding.cite(shown_fact({bound.terms, reach}, std::move(*argument)))});
    argument = std::move(rounding);
  }
  argument->bound = std::min((Approximate{move.limit} - Approximate{reach}).least(), 0.0);
  if (!statement_.reaches_zero(bound, argument->bound) || !is_sound(bound, *argument)) return false;
  learn(shown_fact(bound, std::move(*argument)));
  return true;
}

}  // namespace sgc
