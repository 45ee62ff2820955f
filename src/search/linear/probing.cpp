// Probing and the tightening of coefficients reason about both values of a binary variable. They
// look ahead without proofs, and go over both cases again with the domain only for what turns out
// to be worth keeping.
#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "relax/explain/settling.hpp"
#include "relax/linear/tightened_bound.hpp"
#include "relax/linear/two_cases.hpp"
#include "search/linear/tightener.hpp"

namespace sgc::linear {
namespace {

// An implication becomes a cut if the master's point misses it by this share of the range.
constexpr double least_implied_miss = 0.02;
// A coefficient is lowered only if it falls by this share.
constexpr double least_lowering = 0.01;
// Of the binary variables in one row, this many are tried.
constexpr Index most_lowered_in_row = 8;

bool is_binary(const Workshop& shop, Index j) {
  const Range range = shop.domain.ranges()[j];
  return shop.program().integer(j) && range.upper - range.lower == 1;
}

// This returns the bound that the box gives a polynomial, beside these summands.
std::optional<Argument> by_box(Workshop& shop, const Polynomial& polynomial, Argument argument) {
  if (shop.domain.refutation()) return *shop.domain.refutation();
  if (!settle(shop.prover.judge(), polynomial, argument, shop.domain.box(), 0, shop.deadline()))
    return std::nullopt;
  return argument;
}

// This proves each polynomial, with a constant to be found, in both cases of a binary variable. A
// fact is null where that fails. `start(second)` gives the summands of a case.
template <class Start>
std::vector<FactPtr> prove_by_cases(Workshop& shop, Index j, std::vector<Polynomial> polynomials,
                                    bool propagate, Start start) {
  Domain& domain = shop.domain;
  const double low = domain.ranges()[j].lower;
  std::array<std::vector<std::optional<Argument>>, 2> arguments;
  for (const bool second : {false, true}) {
    const std::size_t mark = domain.mark();
    domain.assume({j, low, low + 1}, second, 1);
    if (propagate) domain.propagate();
    for (const Polynomial& polynomial : polynomials)
      arguments[second].push_back(by_box(shop, polynomial, start(second)));
    domain.undo(mark);
  }
  std::vector<FactPtr> facts(polynomials.size());
  for (std::size_t k = 0; k < facts.size(); ++k) {
    if (!arguments[0][k] || !arguments[1][k]) continue;
    facts[k] = fact_from_cases(shop.subject.statement(), std::move(polynomials[k]),
                               {{Monomial::none, j, 1}}, low,
                               {std::move(*arguments[0][k]), std::move(*arguments[1][k])});
  }
  return facts;
}

class Probing {
 public:
  Probing(Workshop& shop, Rows& pool) : shop_(shop), pool_(pool), point_(shop.master.point()) {
    shop.trial.start(shop.domain.ranges());
  }

  void probe(Index j) {
    Trial& trial = shop_.trial;
    const Range range = shop_.domain.ranges()[j];
    std::array<bool, 2> feasible{};
    for (const int side : {0, 1}) {
      feasible[side] = trial.restrict(j, {range.lower + side, range.lower + side});
      implied_[side].clear();
      for (const Trial::Change& change : trial.changes())
        implied_[side].emplace_back(change.variable, trial.ranges()[change.variable]);
      trial.undo(0);
      std::ranges::sort(implied_[side], {}, &Implied::first);
    }
    wanted_.clear();
    if (feasible[0] && feasible[1]) {
      compare_cases(j);
    } else {
      if (!feasible[0]) wanted_.push_back({{{Monomial::none, j, 1}}});
      if (!feasible[1]) wanted_.push_back({{{Monomial::none, j, -1}}});
    }
    if (!wanted_.empty()) keep(j);
  }

 private:
  using Implied = std::pair<Index, Range>;

  Range implied_range(int side, Index k) const {
    const auto found = std::ranges::lower_bound(implied_[side], k, {}, &Implied::first);
    return found != implied_[side].end() && found->first == k ? found->second
                                                              : shop_.domain.ranges()[k];
  }

  // With the limits a and b of sign × x in the two cases, x is above the lesser, and also above the
  // line between them.
  void compare_cases(Index j) {
    const Bounds& box = shop_.domain.ranges();
    std::vector<Index> moved;
    for (const auto& list : implied_) {
      for (const Implied& entry : list) moved.push_back(entry.first);
    }
    std::ranges::sort(moved);
    moved.erase(std::unique(moved.begin(), moved.end()), moved.end());
    std::erase(moved, j);
    std::pair<double, Polynomial> deepest{least_implied_miss, {}};
    for (const Index k : moved) {
      for (const double sign : {1, -1}) {
        const double a = sign * implied_range(0, k).side(sign);
        const double b = sign * implied_range(1, k).side(sign);
        if (worthwhile_side(shop_.program(), box, k, sign, std::min(a, b)) > -infinity)
          wanted_.push_back({{{Monomial::none, k, sign}}});
        const double miss =
            (a + (b - a) * (point_[j] - box[j].lower) - sign * point_[k]) / std::abs(b - a);
        if (a == b || !(miss > deepest.first)) continue;
        deepest = {miss, {{{Monomial::none, k, sign}, {Monomial::none, j, a - b}}}};
        sort_terms(deepest.second.terms);
      }
    }
    if (!deepest.second.terms.empty()) wanted_.push_back(std::move(deepest.second));
  }

  void keep(Index j) {
    Domain& domain = shop_.domain;
    const std::size_t mark = domain.mark();
    for (FactPtr& fact : prove_by_cases(shop_, j, wanted_, true, [](bool) { return Argument(); })) {
      if (!fact) continue;
      if (fact->polynomial.terms.size() == 2) {
        pool_.push_back(shop_.lp.row_of(std::move(fact)));
      } else {
        domain.learn(std::move(fact));
      }
    }
    if (domain.propagate() && domain.mark() != mark) shop_.trial.start(domain.ranges());
  }

  Workshop& shop_;
  Rows& pool_;
  const Vector point_;
  std::array<std::vector<Implied>, 2> implied_;  // These are the ranges that each case has changed.
  std::vector<Polynomial> wanted_;
};

// The row is p ≥ 0, and `source` names it. Where one value of a binary variable leaves it idle by
// d, that variable's coefficient can lose d. This returns the new fact, or null.
FactPtr lower_coefficient(Workshop& shop, const Polynomial& row, Index place, double least,
                          const Argument& source) {
  const auto [i, j, value] = row.terms[place];
  const double idle = least + std::abs(value);
  if (!is_binary(shop, j) || !(idle > least_lowering * std::abs(value)) || !(least < 0))
    return nullptr;
  Polynomial lowered{row.terms};
  lowered.terms[place].value -= std::copysign(idle, value);
  const bool idle_case = value > 0;
  const auto start = [&](bool second) { return second == idle_case ? Argument() : source; };
  return prove_by_cases(shop, j, {std::move(lowered)}, false, start)[0];
}

}  // namespace

bool probe(Workshop& shop, Rows& pool, double most_work) {
  if (!shop.techniques.has(Technique::probing) || shop.program().rows().empty()) return true;
  const double last_work = shop.work() + most_work;
  std::vector<std::pair<double, Index>> order;
  for (Index j = 0; j < shop.lp.variables(); ++j) {
    const double value = shop.master.point()[j];
    if (is_binary(shop, j)) order.emplace_back(-std::abs(value - std::round(value)), j);
  }
  std::ranges::sort(order);
  Probing probing(shop, pool);
  for (const auto& [distance, j] : order) {
    if (shop.domain.refutation() || shop.work() > last_work || shop.deadline().reached()) break;
    if (is_binary(shop, j)) probing.probe(j);
  }
  return !shop.domain.refutation();
}

void tighten_coefficients(Workshop& shop, Rows& pool) {
  if (!shop.techniques.has(Technique::presolve)) return;
  const auto is_monomial = [&](const Term& term) {
    return shop.lp.column(term.column).is_monomial();
  };
  for (RowPtr& row : pool) {
    const bool given = row->kind == LinearRow::Kind::given;
    if ((!given && row->kind != LinearRow::Kind::fact) || row->range.finite() ||
        shop.deadline().reached() || !std::ranges::all_of(row->terms, is_monomial))
      continue;
    const double sign = row->range.lower > -infinity ? 1 : -1;
    double least = -sign * row->range.side(sign);
    double largest = 0;
    for (const auto [k, value] : row->terms) {
      least += shop.lp.range_of(k, shop.domain.ranges()).least_product(sign * value);
      if (k < shop.lp.variables() && is_binary(shop, k))
        largest = std::max(largest, std::abs(value));
    }
    if (!(least < 0 && least + (1 - least_lowering) * largest > 0)) continue;
    Polynomial polynomial = shop.lp.polynomial_of(row->terms);
    for (Monomial& term : polynomial.terms) term.value *= sign;
    FactPtr fact = row->fact;
    Index count = 0;
    for (Index place = 0; place < std::ssize(polynomial.terms) &&
                          polynomial.terms[place].linear() && count < most_lowered_in_row;
         ++place) {
      Argument source;
      source.add(1, {fact ? source.cite(fact) : Factor::side(row->first.index, sign < 0)});
      FactPtr lowered = lower_coefficient(shop, polynomial, place, least, source);
      if (!lowered) continue;
      polynomial = lowered->polynomial;
      fact = std::move(lowered);
      ++count;
    }
    if (count > 0) row = shop.lp.row_of(std::move(fact));
  }
}

}  // namespace sgc::linear
