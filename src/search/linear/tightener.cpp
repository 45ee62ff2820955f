// Fixing by reduced costs and tightening by LPs both narrow bounds by the master's multipliers.
#include "search/linear/tightener.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "relax/linear/tightened_bound.hpp"

namespace sgc::linear {
namespace {

// A continuous variable is worth a fact if its reduced cost takes this share of its range.
constexpr double least_share_fixed = 0.15;
// One fact serves this many variables, or an eighth of them if that is more, since each of their
// bounds cites all the others.
constexpr Index most_fixed_together = 40;
// An LP is not worth solving for a side that some point has come this near to.
constexpr double near_share = 0.02;

// The multipliers and the cutoff together show Σ dⱼ xⱼ ≤ a constant, over any of the variables.
FactPtr limit_on(Workshop& shop, Terms reduced) {
  const RowPtr cutoff = shop.lp.cutoff_row(shop.domain.cutoff());
  std::vector<PricedRow> rows = shop.master.priced_rows();
  rows.push_back({cutoff.get(), cutoff->terms, cutoff->range, 1});
  Vector costs(shop.lp.width());
  Polynomial limit;
  for (const auto [j, value] : reduced)
    limit.terms.push_back({Monomial::none, j, costs[j] = -value});
  auto argument = shop.prover.prove({&limit, costs, rows, shop.master.point()}, shop.domain.box(),
                                    shop.deadline());
  return argument && !argument->empty ? fact_from(std::move(limit), std::move(*argument)) : nullptr;
}

class LpTightening {
 public:
  explicit LpTightening(Workshop& shop) : shop_(shop), costs_(shop.lp.width()) {
    for (Index j = 0; j < shop.lp.variables(); ++j) {
      const Range range = shop.domain.ranges()[j];
      const bool wide = range.upper - range.lower > (shop.program().integer(j) ? 1 : 0);
      if (shop.lp.is_nonconvex(j) && wide) open_.insert(open_.end(), {{j, 1}, {j, -1}});
    }
  }

  void run(double most_work) {
    Master& master = shop_.master;
    drop_reached_sides();
    if (open_.empty()) return;
    const double last_work = shop_.work() + most_work;
    const StoredBasis basis = master.store();
    const RowPtr cutoff =
        shop_.domain.cutoff() ? shop_.lp.cutoff_row(shop_.domain.cutoff()) : nullptr;
    if (cutoff) master.add(cutoff);
    while (!open_.empty() && !shop_.domain.refutation() && shop_.work() < last_work &&
           !shop_.deadline().reached() && !shop_.is_paused()) {
      // The nearest side needs the fewest pivots.
      const auto next =
          std::ranges::min_element(open_, {}, [&](Term side) { return share_left(side); });
      const Term side = *next;
      open_.erase(next);
      tighten(side);
    }
    master.restore(basis);
    if (cutoff) master.remove(*cutoff);
    master.simplex().set_costs(shop_.lp.costs());
  }

 private:
  // This returns the distance of the master's point from a side, as a share of the range.
  double share_left(Term side) const {
    const Range range = shop_.domain.ranges()[side.column];
    const double distance =
        side.value * (shop_.master.point()[side.column] - range.side(side.value));
    if (range.finite()) return range.fixed() ? 0 : distance / (range.upper - range.lower);
    return std::isinf(distance) ? near_share * 1.01
                                : distance / (distance + shop_.lp.sizes()[side.column]);
  }
  void drop_reached_sides() {
    std::erase_if(open_, [&](Term side) { return share_left(side) <= near_share; });
  }

  void tighten(Term side) {
    const auto [j, sign] = side;
    Simplex& simplex = shop_.master.simplex();
    Domain& domain = shop_.domain;
    costs_[j] = sign;
    simplex.set_costs(costs_);
    simplex.basis().primal_feasible = true;
    const LpSolution& solution = simplex.solve({}, shop_.deadline());
    const bool empty = solution.outcome == LpOutcome::infeasible;
    if (solution.outcome == LpOutcome::optimal) drop_reached_sides();
    if (empty ||
        (solution.outcome == LpOutcome::optimal &&
         worthwhile_side(shop_.program(), domain.ranges(), j, sign, solution.value) > -infinity)) {
      const Polynomial goal{{{Monomial::none, j, sign}}};
      auto argument = shop_.prover.prove({empty ? nullptr : &goal, empty ? View() : costs_,
                                          shop_.master.priced_rows(), solution.point},
                                         domain.box(), shop_.deadline());
      if (argument) learn(side, std::move(*argument));
      if (empty) open_.clear();
    }
    costs_[j] = 0;
  }

  void learn(Term side, Argument argument) {
    Domain& domain = shop_.domain;
    if (argument.empty) return void(domain.refute(std::move(argument)));
    const double level = argument.bound;
    FactPtr bound = tightened_bound(shop_.subject.statement(), domain.ranges(), side.column,
                                    side.value, level, std::move(argument));
    if (bound && domain.learn(std::move(bound)) && domain.propagate())
      shop_.master.load(domain.ranges());
  }

  Workshop& shop_;
  std::vector<Term> open_;  // Each side is a variable, with +1 for its lower bound.
  Vector costs_;
};

}  // namespace

bool fix_by_reduced_costs(Workshop& shop) {
  if (!shop.domain.cutoff() || !shop.techniques.has(Technique::reduced_costs)) return true;
  const double gap = std::max(shop.ceiling() - shop.value(), 0.0);
  shop.prover.price(
      {&shop.subject.statement().goal(), shop.lp.costs(), shop.master.priced_rows(), {}},
      shop.domain.ranges());
  std::vector<Term> movable;
  for (Index j = 0; j < shop.lp.variables(); ++j) {
    const double cost = shop.prover.reduced_costs()[j];
    const Range range = shop.domain.ranges()[j];
    if (shop.master.simplex().basis().columns[j] == Place::basic || std::isinf(range.side(cost)) ||
        std::abs(cost) * shop.lp.sizes()[j] < 1e-6 * gap)
      continue;
    const double kept = shop.program().integer(j) ? 1 - 1e-5 : 1 - least_share_fixed;
    const bool matters = shop.program().integer(j) || shop.lp.is_nonconvex(j) || !range.finite();
    if (matters && gap < kept * std::abs(cost) * (range.upper - range.lower))
      movable.push_back({j, cost});
  }
  // Every fact is proved before the box changes, since the master's rows were written for it.
  std::vector<FactPtr> limits;
  const Index group = std::max<Index>(most_fixed_together, std::ssize(movable) / 8);
  for (Index first = 0; first < std::ssize(movable); first += group)
    limits.push_back(limit_on(
        shop, Terms(movable).subspan(first, std::min(group, std::ssize(movable) - first))));
  for (const FactPtr& limit : limits) {
    if (limit) shop.domain.propagate(limit);
  }
  return shop.domain.propagate();
}

bool tighten_by_lps(Workshop& shop, double most_work) {
  if (shop.techniques.has(Technique::lp_tightening)) LpTightening(shop).run(most_work);
  return !shop.domain.refutation();
}

}  // namespace sgc::linear
