#include "search/linear/cutter.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <unordered_set>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "relax/linear/rounding_cut.hpp"

namespace sgc::linear {
namespace {

// A round adds at most this many cuts of a kind that the model does not need, and this share of the
// master's columns beside.
constexpr Index spare_cuts = 30;
constexpr double cuts_per_column = 0.1;
// Of two such cuts at a smaller angle than this cosine says, only the deeper is added.
constexpr double most_parallel = 0.95;
// A kind of cut pays if it closes this share of the gap at the root.
constexpr double paying_share = 0.02;
// The paper's cuts are dense, so they must close this much to have a part in the tree.
constexpr double dense_paying_share = 0.3;
constexpr Cutter::Effort root_effort{20, 0.005};
constexpr int root_passes = 3;
// Where no integer variable is left to split, tangents go on for this long.
constexpr Cutter::Effort closing_effort{200, 0.01};
// Rounds end when this many in a row have gained too little.
constexpr Index root_patience = 2;
// A convex node whose point is whole has nothing to split, so it is given this many idle rounds.
constexpr Index convex_patience = 20;
// An unbounded master is confined to this many times the sizes of its variables, in turn.
constexpr double reaches[] = {1e1, 1e3, 1e5};
constexpr Cutter::Effort confined_effort{30, 0.001};
// A round takes this many rows from the pool, and one for each column beside.
constexpr Index spare_pool_rows = 100;
// A row of the tableau is rounded if its variable is this far from a whole number. A row of the
// master has no part in it if its multiplier times its tolerance is below the second number.
constexpr double least_gomory_fraction = 0.02;
constexpr double negligible_weight = 1e-20;
constexpr double seconds_per_scanned_row = 2e-8;

}  // namespace

Cutter::Cutter(Workshop& shop, GaugePtr gauge, Stock stock)
    : shop_(shop),
      master_(shop.master),
      stock_(std::move(stock)),
      pin_prover_(shop.subject),
      dense_(shop.lp.width()) {
  const Linearisation& lp = shop.lp;
  if (stock_.pool.empty()) {
    stock_.pool = lp.model_rows();
    stock_.pool.insert(stock_.pool.end(), lp.envelopes().begin(), lp.envelopes().end());
    for (Index j = 0; j < lp.variables(); ++j) {
      const std::optional<double> bottom = lp.bottom_of(j);
      if (bottom && *bottom != 0 && shop.domain.ranges()[j].excess(*bottom) == 0)
        stock_.pool.push_back(tangent_at(lp, lp.find(j, j), *bottom));
    }
    for (const Technique technique : {Technique::rlt, Technique::cliques, Technique::odd_cycles,
                                      Technique::spectral, Technique::mir, Technique::gomory})
      stock_.paying.set(technique, false);
  }
  convex_.push_back(tangents(lp, shop.prover, pin_prover_));
  convex_.push_back(cone_cuts(lp, shop.prover));
  if (!lp.row_products().empty())
    families_.push_back({Technique::rlt, paying_share,
                         [this](Rows& found) { scan(shop_.lp.row_products(), found); }});
  add_family(Technique::cliques, paying_share,
             exclusion_cuts(shop.subject, lp, shop.prover, pin_prover_));
  add_family(Technique::odd_cycles, paying_share,
             odd_cycles(shop.subject.statement(), lp, shop.prover));
  add_family(Technique::spectral, dense_paying_share,
             spectral_cuts(lp, shop.prover, std::move(gauge)));
  families_.push_back(
      {Technique::mir, infinity, [this](Rows& found) { round_rows(false, found); }});
  families_.push_back(
      {Technique::gomory, infinity, [this](Rows& found) { round_rows(true, found); }});
  std::erase_if(families_,
                [&](const Family& family) { return !shop.techniques.has(family.technique); });
}

void Cutter::add_family(Technique technique, double share_for_tree,
                        std::unique_ptr<Separator> separator) {
  const std::shared_ptr<Separator> shared = std::move(separator);
  families_.push_back(
      {technique, share_for_tree, [this, shared](Rows& found) { run(*shared, found); }});
}

void Cutter::fill_master() {
  for (const RowPtr& row : stock_.pool) master_.add(row);
}

void Cutter::scan(const Rows& rows, Rows& found) {
  shop_.other_work += seconds_per_scanned_row * real(std::ssize(rows));
  for (const RowPtr& row : rows) {
    if (master_.efficacy(*row) > 0 && !master_.has(*row)) found.push_back(row);
  }
}

void Cutter::run(Separator& separator, Rows& found) {
  separator.separate(master_.point(), found, shop_.deadline());
  shop_.other_work += std::exchange(separator.work, 0);
}

// Gomory's cuts come from the integer variables that are furthest from whole numbers.
void Cutter::round_rows(bool tableau, Rows& found) {
  if (is_integral()) return;
  const Linearisation& lp = shop_.lp;
  const std::vector<PricedRow>& rows = master_.priced_rows(true);
  const Vector& point = master_.point();
  RoundingCut rounding(shop_.subject.statement(), lp, shop_.prover, rows, point);
  const Index most = 2 * spare_cuts;
  if (!tableau) round_aggregated_rows(rounding, lp, rows, most, found, shop_.deadline());
  std::vector<std::pair<double, Index>> fractional;
  for (Index j = 0; tableau && j < lp.variables(); ++j) {
    if (lp.program().integer(j) && distance_to_whole(point[j]) > least_gomory_fraction)
      fractional.emplace_back(-distance_to_whole(point[j]), j);
  }
  std::ranges::sort(fractional);
  fractional.resize(std::min(most, std::ssize(fractional)));
  Vector multipliers;
  std::vector<Term> weights;
  for (const auto& [distance, j] : fractional) {
    if (!master_.simplex().tableau_row(j, multipliers)) continue;
    weights.clear();
    for (Index r = 0; r < std::ssize(rows); ++r) {
      if (std::abs(multipliers[r]) * master_.simplex().tolerance(rows[r].terms) > negligible_weight)
        weights.push_back({r, multipliers[r]});
    }
    if (RowPtr cut = rounding.round(weights, false, shop_.deadline()))
      found.push_back(std::move(cut));
  }
  shop_.other_work += rounding.work();
}

// This adds the deepest rows, and returns their number. With `spread`, none is nearly parallel to
// another.
Index Cutter::add_best(Rows& found, Index most, bool spread) {
  std::vector<std::pair<double, Index>> depths;
  for (Index k = 0; k < std::ssize(found); ++k) {
    if (const double depth = master_.efficacy(*found[k]); depth > 0) depths.emplace_back(-depth, k);
  }
  std::ranges::sort(depths);
  const Vector& sizes = shop_.lp.sizes();
  // Each added row is listed with the length of its terms.
  std::vector<std::pair<const LinearRow*, double>> added;
  for (const auto& [depth, place] : depths) {
    if (std::ssize(added) == most) break;
    const LinearRow& row = *found[place];
    double length = 0;
    if (spread && !row.follows_box()) {
      for (const auto [k, value] : row.terms) dense_[k] = value * sizes[k] * sizes[k];
      length = std::sqrt(activity(row.terms, dense_));
      const auto is_parallel = [&](const auto& other) {
        return other.second > 0 &&
               activity(other.first->terms, dense_) > most_parallel * length * other.second;
      };
      const bool repeats = std::ranges::any_of(added, is_parallel);
      for (const Term& term : row.terms) dense_[term.column] = 0;
      if (repeats) continue;
    }
    added.emplace_back(&row, length);
    master_.add(found[place]);
  }
  found.clear();
  return std::ssize(added);
}

bool Cutter::add_missed_rows() {
  scan(stock_.pool, found_);
  return add_best(found_, spare_pool_rows + shop_.lp.width(), false) > 0;
}

bool Cutter::add_convex_cuts() {
  for (const auto& separator : convex_) run(*separator, found_);
  return add_best(found_, std::ssize(found_), false) > 0;
}

// The master has been solved. Rows of the pool are always added, and others while rounds gain.
LpOutcome Cutter::rounds(Effort effort, const Family* extra) {
  const Index most = spare_cuts + std::lround(cuts_per_column * real(shop_.lp.width()));
  LpOutcome ending = LpOutcome::optimal;
  Index idle = 0;
  for (Index round = 0; ending == LpOutcome::optimal && round < closing_effort.rounds; ++round) {
    const double before = shop_.value();
    const bool closing = extra == nullptr && effort.rounds > 0 && is_integral();
    const Index patience = closing && shop_.lp.is_convex_in(master_.box()) ? convex_patience
                           : extra != nullptr || closing                   ? root_patience
                                                                           : 1;
    const bool cutting = (round < effort.rounds || closing) && idle < patience;
    // The tableau is that of the master as it was solved, so these come before any row is added.
    Rows cuts;
    for (const Family& family : families_) {
      const bool wanted =
          extra == nullptr
              ? effort.optional_cuts && stock_.paying.has(family.technique) && round < effort.rounds
              : &family == extra;
      if (cutting && wanted) family.separate(cuts);
    }
    if (extra != nullptr && extra->technique == Technique::spectral)
      dense_cuts_.insert(dense_cuts_.end(), cuts.begin(), cuts.end());
    bool added = add_best(cuts, most, true) > 0;
    if (extra != nullptr && cutting && !added) idle = root_patience;
    added |= add_missed_rows();
    if (cutting) added |= add_convex_cuts();
    if (!added) break;
    if (closing && on_whole_point) on_whole_point(master_.point());
    if (round > 0) master_.purge();
    ending = shop_.solve();
    master_.age_rows();
    const double least =
        (closing ? std::min(closing_effort.least_gain, effort.least_gain) : effort.least_gain) *
        shop_.gap_at(before);
    if (cutting && idle < patience) idle = shop_.value() - before < least ? idle + 1 : 0;
    if (shop_.is_paused() ||
        shop_.value() >=
            shop_.goal.enough() + 0.5 * std::max(shop_.cutoff() - shop_.goal.enough(), 0.0))
      break;
  }
  return ending;
}

// The cuts that a confined master asks for often bound the whole.
LpOutcome Cutter::bound_by_cuts() {
  const Techniques paying = std::exchange(stock_.paying, {});
  LpOutcome ending = LpOutcome::unbounded;
  for (const double reach : reaches) {
    ray_ = master_.point();
    master_.confine(reach);
    ending = master_.simplex().solve({}, shop_.deadline()).outcome;
    if (ending == LpOutcome::optimal) rounds(confined_effort, nullptr);
    master_.confine(infinity);
    ending = shop_.solve();
    if (ending != LpOutcome::unbounded) break;
  }
  stock_.paying = paying;
  if (ending != LpOutcome::unbounded) return ending;
  ray_ = master_.point();
  for (const double reach : reaches) {
    master_.confine(reach);
    if (master_.simplex().solve({}, shop_.deadline()).outcome == LpOutcome::optimal) break;
  }
  master_.confine(infinity);
  return ending;
}

LpOutcome Cutter::solve(const Bounds& box, Effort effort) {
  master_.load(box);
  LpOutcome ending = shop_.solve();
  if (ending == LpOutcome::unbounded && effort.rounds > 0) {
    fill_master();
    ending = bound_by_cuts();
  }
  return ending == LpOutcome::optimal ? rounds(effort, nullptr) : ending;
}

// Even a few of the paper's cuts can treble the pivots of every node. So those that have not paid
// for the tree leave, once the root has proved the bound that they give.
LpOutcome Cutter::drop_dense_cuts(LpOutcome ending) {
  Rows cuts = std::exchange(dense_cuts_, {});
  std::erase_if(cuts, [&](const RowPtr& row) { return !master_.has(*row); });
  if (cuts.empty() || stock_.paying.has(Technique::spectral) || ending != LpOutcome::optimal ||
      !shop_.conclude(ending))
    return ending;
  for (const RowPtr& row : cuts) master_.remove(*row);
  return shop_.solve();
}

LpOutcome Cutter::strengthen_root(double most_work) {
  const double last_work = shop_.work() + most_work;
  const double gap = shop_.gap_at(shop_.value());
  LpOutcome ending = LpOutcome::optimal;
  std::vector<const Family*> promising;
  for (const Family& family : families_) promising.push_back(&family);
  for (int pass = 0; pass < root_passes; ++pass) {
    std::erase_if(promising, [&](const Family* family) {
      if (ending != LpOutcome::optimal || shop_.value() >= shop_.goal.enough() ||
          shop_.work() > last_work || shop_.is_paused())
        return true;
      const double before = shop_.value();
      const Index count = std::ssize(master_.rows());
      ending = rounds(root_effort, family);
      const bool pays = shop_.value() - before >= paying_share * gap;
      if (shop_.value() - before >= family->share_for_tree * gap)
        stock_.paying.set(family->technique, true);
      if (ending == LpOutcome::optimal && std::ssize(master_.rows()) > count) {
        master_.purge(true);
        ending = shop_.solve();
      }
      return !pays;
    });
    if (promising.size() < 2) break;
  }
  ending = drop_dense_cuts(ending);
  const std::unordered_set<RowPtr> known(stock_.pool.begin(), stock_.pool.end());
  for (const RowPtr& row : master_.rows()) {
    if (row->kind == LinearRow::Kind::fact && !known.contains(row)) stock_.pool.push_back(row);
  }
  return ending;
}

}  // namespace sgc::linear
