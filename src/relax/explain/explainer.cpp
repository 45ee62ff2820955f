#include "relax/explain/explainer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <tuple>
#include <unordered_set>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "proof/steps.hpp"
#include "relax/chart.hpp"
#include "relax/explain/exact_repair.hpp"
#include "relax/explain/settling.hpp"
#include "relax/explain/unwinding.hpp"

namespace sgc {
namespace {

// A bound near zero is measured against this share of the costs.
constexpr double share_of_costs = 1e-3;

}  // namespace

// A translation writes the rows of a relaxation as summands. Index i of a block is offset + scale ×
// y, for the y of the frame.
class Explainer::Translation {
 public:
  struct Member {
    Index variable = Monomial::none;  // The corner has no variable.
    double offset = 1;
    double scale = 0;
    bool boxed = false;
  };

  Translation(Explainer& owner, const LiftedProblem& lifted, const ProvedBox& box,
              Argument& argument)
      : owner_(owner),
        statement_(owner.statement_),
        lifted_(lifted),
        problem_(lifted.problem),
        box_(box),
        argument_(argument),
        fixed_(lifted.axes.size()) {
    for (const Block& block : problem_.blocks()) {
      starts_.push_back(std::ssize(members_));
      members_.resize(members_.size() + block.order);
    }
    for (Index j = 0; j < std::ssize(lifted.axes); ++j) {
      const Axis& axis = lifted.axes[j];
      const Index column = lifted.columns[j];
      if (owner.in_product_[j] != 0) fix_if_gone(j);
      if (column < 0 || problem_.block_of(column) == Variable::scalar) continue;
      const bool centred = axis.range == Range{-1, 1} || !axis.range.finite();
      const Axis frame = centred ? axis : unit_axis(axis.range, false);
      argument.frame.push_back({j, frame.origin, frame.unit});
      const Variable place = problem_.variable(column);
      member(place.block, place.j) = {j, (frame.origin - axis.origin) / axis.unit,
                                      frame.unit / axis.unit,
                                      axis.range.finite() && frame.unit > 0};
    }
  }

  void add_row(Index row, double y) {
    const Index pin = row - std::ssize(statement_.program().rows());
    if (pin < 0) return add_side(row, y);
    if (pin < std::ssize(owner_.pins_) && owner_.pin_prover_) {
      if (const FactPtr& fact = owner_.pin_prover_->fact(*owner_.pins_[pin], y < 0 ? -1 : 1))
        argument_.add(std::abs(y), {argument_.cite(fact)});
      return;
    }
    if (!is_generated(row)) return add_stored_product(row, y);
    const Family& family = problem_.family_of(row);
    const RowMeaning meaning = family.rows->meaning(row - family.first);
    const auto& [first, second] = std::tie(meaning.members[0], meaning.members[1]);
    switch (meaning.kind) {
      case RowMeaning::Kind::product: return add_product(family.block, first, second, y);
      case RowMeaning::Kind::face:
        return add_face(first.index, member(family.block, second.index), y);
      case RowMeaning::Kind::clique:
        return add_clique(family.block, std::span(meaning.members).first(meaning.size), y);
      default: return;
    }
  }

  // Only a BoxQP has bounds beyond the border: 0 ≤ x z, and 1 − x z = (1 − x) + x (1 − z).
  void add_bound(Index column, double w) {
    const auto [b, i, j] = problem_.variable(column);
    if (j == 0) return;
    const Index variable = member(b, i == 0 ? j : i).variable;
    if (i == 0 || w < 0) {
      const Factor side = box_.factor(variable, w < 0, argument_);
      if (statement_.exists(side)) argument_.add(std::abs(w) / lifted_.axes[variable].unit, {side});
    }
    if (i > 0) add_product(b, {i, false}, {j, w < 0}, std::abs(w));
  }

 private:
  Member& member(Index block, Index index) { return members_[starts_[block] + index]; }

  // A variable that is gone must leave every product, and so every row that is a factor of one.
  void fix_if_gone(Index j) {
    if (lifted_.columns[j] < 0 && std::exchange(fixed_[j], 1) == 0)
      argument_.frame.push_back({j, lifted_.axes[j].origin, 0});
  }
  Factor row_factor(Index row, bool upper) {
    if (factor_rows_.insert(row).second) {
      for (const Monomial& term : statement_.program().rows()[row].form) fix_if_gone(term.j);
    }
    return Factor::side(row, upper);
  }

  void add_side(Index row, double y) {
    if (statement_.exists(Factor::side(row, y < 0)))
      argument_.add(std::abs(y), {Factor::side(row, y < 0)});
  }

  // This returns a factor, and multiplies y by the ratio of the relaxation's own factor to that
  // one.
  Factor factor(Index block, RowMeaning::Member side, double& y) {
    if (side.is_row) return row_factor(side.index, side.negated);
    const Member& own = member(block, side.index);
    y *= own.scale;
    return own.boxed ? Factor::literal(own.variable, side.negated)
                     : box_.factor(own.variable, side.negated, argument_);
  }

  void add_product(Index block, RowMeaning::Member first, RowMeaning::Member second, double y) {
    const Factor left = factor(block, first, y);
    const Factor right = factor(block, second, y);
    if (y > 0 && statement_.exists(left) && statement_.exists(right))
      argument_.add(y, {left, right});
  }

  // A row that is only nearly an equation gives F y = F (1 + y) − F, and its other side stands for
  // −F.
  void add_face(Index row, const Member& index, double y) {
    const Factor lower = row_factor(row, false);
    double alone = y * index.offset;
    if (index.scale != 0 && statement_.is_equation(lower)) {
      argument_.add(y * index.scale, {lower, {Factor::Kind::variable, index.variable}});
    } else if (index.boxed) {
      argument_.add(std::abs(y) * index.scale, {lower, Factor::literal(index.variable, y < 0)});
      alone -= std::abs(y) * index.scale;
    }
    if (alone != 0) add_side(row, alone);
  }

  // The constant comes first, and the other signs are taken relative to its own.
  void add_clique(Index block, std::span<const RowMeaning::Member> clique, double y) {
    const bool flip = clique[0].index == 0 && clique[0].negated;
    literals_.clear();
    for (const RowMeaning::Member literal : clique) {
      if (literal.index == 0) continue;
      const Member& own = member(block, literal.index);
      y *= own.boxed ? own.scale : 0;
      literals_.push_back(Factor::literal(own.variable, literal.negated != flip));
    }
    if (y > 0) argument_.add({y}, literals_, Summand::Rule::odd);
  }

  // The row is q (xᵢ − eᵢ)(xⱼ − eⱼ), and its linear terms tell which ends the e are.
  void add_stored_product(Index row, double y) {
    const Terms terms = problem_.terms(row);
    if (terms.empty()) return;
    const Variable place = problem_.variable(terms.back().column);
    const double q = y * terms.back().value;
    const auto ends = [&](Index i) {
      const auto found =
          std::ranges::find(terms, problem_.column({place.block, 0, i}), &Term::column);
      return found == terms.end() ? 0 : -found->value / terms.back().value;
    };
    const auto range = [&](Index i) { return lifted_.axes[member(place.block, i).variable].range; };
    const Index i = place.i;
    const Index j = place.j;
    if (i != j)
      return add_product(place.block, {i, ends(j) > range(i).lower}, {j, ends(i) > range(j).lower},
                         std::abs(q));
    if (q < 0) return add_product(place.block, {i, false}, {i, true}, -q);
    const Index variable = member(place.block, i).variable;
    const Axis& axis = lifted_.axes[variable];
    if (!axis.two_valued)
      return add_product(place.block, {i, ends(i) > 2 * axis.range.lower},
                         {i, ends(i) > 2 * axis.range.lower}, q);
    const std::array<RatioTerm, 2> form{
        {{variable, {1}}, {Monomial::none, {0 - (axis.origin + axis.unit * axis.range.lower)}}}};
    argument_.add_form({q / (axis.unit * axis.unit)}, Summand::Rule::whole,
                       std::span(form).first(form[1].value.value == 0 ? 1 : 2));
  }

  Explainer& owner_;
  const Statement& statement_;
  const LiftedProblem& lifted_;
  const Problem& problem_;
  const ProvedBox& box_;
  Argument& argument_;
  std::vector<char> fixed_;  // This marks the variables that the frame fixes.
  std::unordered_set<Index> factor_rows_;
  std::vector<Index> starts_;  // Each block's members start at its place here.
  std::vector<Member> members_;
  std::vector<Factor> literals_;
};

Explainer::Explainer(const Statement& statement)
    : statement_(statement), judge_(statement), in_product_(mark_products(statement.program())) {}

Explainer::Explainer(const ProgramSubject& subject)
    : statement_(subject.statement()),
      pins_(subject.strengthening().pins),
      judge_(statement_),
      in_product_(mark_products(*subject.strengthening().program)) {
  if (!pins_.empty()) pin_prover_.emplace(subject);
}

ArgumentPtr Explainer::explain(const LiftedProblem& lifted, const Multipliers& multipliers,
                               bool empty, const ProvedBox& box, const Deadline& deadline) {
  const Unwound unwound = unwind(lifted.problem, multipliers, empty, deadline);
  if (!(unwound.bound > (empty ? 0 : -infinity))) return nullptr;
  Argument argument{.bound = unwound.bound, .empty = empty};
  Translation translation(*this, lifted, box, argument);
  for (const auto [row, y] : unwound.rows) translation.add_row(row, y);
  for (const auto [column, w] : unwound.bounds) translation.add_bound(column, w);
  const auto is_finite = [](const Summand& summand) {
    return std::isfinite(summand.multiplier.value);
  };
  if (!std::ranges::all_of(argument.summands, is_finite) ||
      !repair_exactly(statement_, statement_.goal(), box, argument, deadline))
    return nullptr;

  const double size = empty ? 0 : share_of_costs * lifted.problem.cost_norm();
  return settle(judge_, statement_.goal(), argument, box, size, deadline)
             ? std::make_shared<Argument>(std::move(argument))
             : nullptr;
}

}  // namespace sgc
