#include "search/linear/root.hpp"

#include <cmath>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"
#include "search/linear/tightener.hpp"

namespace sgc::linear {
namespace {

// The cheap steps come first, since most programs need no others. The last one is repeated.
enum Step { preparing, solving, finding, probing, strengthening };

constexpr Cutter::Effort first_effort{30, 0.005};
constexpr int most_root_passes = 6;
// The root goes on while a pass closes this share of its gap, and it has used at most this many
// allowances.
constexpr double least_pass_gain = 0.05;
constexpr double most_allowances = 4;
// Each technique may work this many times as long as the first master took, and this many seconds
// beside.
constexpr double root_work_factor = 2;
constexpr double spare_root_work = 0.05;
// The base is tightened by LPs again once the root's gap has fallen to this share, if the tree has
// by then worked this many times as long as that took. A review may take the last share of all
// work.
constexpr double gap_share_for_review = 0.7;
constexpr double work_between_reviews = 4;
constexpr double review_share = 0.05;
// A root that is infeasible by less than this share of the rows' tolerances gets that much leeway.
constexpr double leeway_share = 0.1;

}  // namespace

Root::Root(Workshop& shop, Cutter& cutter, Finder& finder, StoredBasis basis)
    : shop_(shop), cutter_(cutter), finder_(finder), basis_(std::move(basis)) {}

// Rounded data can make a program infeasible by less than any solution is allowed to miss a row.
bool Root::is_barely_infeasible() {
  const std::vector<PricedRow>& rows = shop_.master.priced_rows();
  double allowed = 0;
  for (const auto& [row, terms, range, multiplier] : rows) {
    if (row->kind == LinearRow::Kind::given)
      allowed +=
          std::abs(multiplier) * row_tolerance(shop_.program().rows()[row->first.index].form);
  }
  return shop_.prover.price({nullptr, {}, rows, {}}, shop_.domain.ranges()) <
         leeway_share * allowed;
}

// This and the next two return whether the master is solved over the base, which is still open.
bool Root::solve_base(Cutter::Effort effort) {
  shop_.commit();
  if (!shop_.survives()) return false;
  LpOutcome ending = cutter_.solve(shop_.domain.ranges(), effort);
  if (ending == LpOutcome::infeasible && shop_.master.leeway() == 0 && is_barely_infeasible()) {
    shop_.master.give_leeway(leeway_share);
    ending = cutter_.solve(shop_.domain.ranges(), effort);
  }
  if (!shop_.conclude(ending)) return false;
  value_ = shop_.value();
  basis_ = shop_.master.store();
  return true;
}

bool Root::tighten_base(double most_work) {
  fix_by_reduced_costs(shop_);
  if (!solve_base(Cutter::node_effort)) return false;
  tighten_by_lps(shop_, most_work);
  return solve_base(first_effort);
}

bool Root::find_solutions() {
  finder_.try_point(shop_.master.point());
  finder_.search_from(shop_.master.point(), true);
  shop_.domain.propagate();
  return solve_base(Cutter::node_effort);
}

// This returns whether the base is still open, and the pass has gained enough to be worth another.
bool Root::strengthen() {
  const double before = value_;
  const double gap = shop_.gap_at(before);
  if (!shop_.conclude(cutter_.strengthen_root(allowance_)) || !tighten_base(allowance_))
    return false;
  const bool hungry = step_ == strengthening || shop_.goal.best == infinity;
  if (hungry && !shop_.is_paused() && !find_solutions()) return false;
  const bool gains =
      shop_.gap_at(value_) < (1 - least_pass_gain) * gap || value_ - before > least_pass_gain * gap;
  return gains && step_ + 1 < strengthening + most_root_passes &&
         shop_.work() < most_allowances * allowance_;
}

bool Root::prepare() {
  finder_.try_corners();
  shop_.domain.propagate();
  shop_.commit();
  if (!shop_.survives()) return false;
  tighten_coefficients(shop_, cutter_.pool());
  cutter_.fill_master();
  return true;
}

// This returns false if the root has nothing more to gain.
bool Root::take_step() {
  if (step_ == preparing) return prepare();
  if (!solve_base(first_effort)) return false;
  if (step_ == solving) {
    allowance_ = spare_root_work + root_work_factor * shop_.work();
    return true;
  }
  if (step_ == finding) return find_solutions();
  return step_ == probing ? probe(shop_, cutter_.pool(), allowance_) : strengthen();
}

// A step of rounds that a pause has cut short is taken again.
bool Root::solve() {
  for (bool more = true; more;) {
    more = take_step();
    shop_.commit();
    const bool repeated = shop_.is_paused() && (step_ == solving || step_ >= strengthening);
    step_ += repeated ? 0 : 1;
    if (!shop_.survives() || shop_.is_paused()) return false;
  }
  reviewed_gap_ = shop_.cutoff() - value_;
  next_review_ = 2 * shop_.work();
  return true;
}

void Root::review() {
  const double start = shop_.work();
  const bool thorough =
      shop_.cutoff() - value_ < gap_share_for_review * reviewed_gap_ && start >= next_review_;
  if (std::exchange(carried_ceiling_, shop_.ceiling()) == shop_.ceiling() && !thorough) return;
  shop_.domain.go_to(nullptr);
  if (shop_.ceiling() < infinity) shop_.domain.set_cutoff(shop_.ceiling());
  shop_.domain.propagate();
  shop_.commit();
  if (!thorough) return;
  shop_.master.restore(basis_);
  if (solve_base(Cutter::node_effort)) tighten_base(spare_root_work + review_share * start);
  shop_.commit();
  reviewed_gap_ = shop_.cutoff() - value_;
  next_review_ = shop_.work() + work_between_reviews * (shop_.work() - start);
}

}  // namespace sgc::linear
