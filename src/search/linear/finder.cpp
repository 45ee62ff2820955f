#include "search/linear/finder.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "heuristics/local_search.hpp"
#include "model/solution.hpp"
#include "search/linear/small_search.hpp"

namespace sgc::linear {
namespace {

// These are the shares of the work that a way gets while it finds nothing.
constexpr double local_share = 0.04;
constexpr double diving_share = 0.04;
constexpr double neighbourhood_share = 0.05;
// A share is this many times as large while there is no solution, or while every call succeeds.
constexpr double hungry_factor = 8;
// One turn of swaps may take this share of the work so far.
constexpr double swapping_turn = 0.25;
// A neighbourhood is searched once the tree has taken the first number of seconds, and for at least
// the second number.
constexpr double first_neighbourhood = 0.1;
constexpr double least_neighbourhood_work = 0.02;
// A search near the origin goes this many times each variable's size away, in turn.
constexpr double nearby_reaches[] = {1e1, 1e3, 1e6};
// A neighbourhood fixes the variables in the order of their distance from the best solution, which
// this much noise shuffles. With fewer than the second number fixed, it is the whole tree again.
constexpr double neighbourhood_noise = 0.3;
constexpr std::size_t fewest_fixed = 4;
// The share of variables that are left free grows by this much after a neighbourhood that was
// searched to its end in vain, and shrinks by as much after one that was too large.
constexpr double neighbourhood_growth = 0.25;
constexpr Range fixed_shares{0.2, 0.95};

}  // namespace

Finder::Finder(Workshop& shop, Cutter& cutter, Brancher& brancher, Index seed)
    : shop_(shop),
      random_(seed),
      diver_(shop, cutter, brancher.costs(), random_),
      land_(shop.program()),
      swaps_(land_, shop.subject.pins()),
      is_combinatorial_(!is_linear(shop.program().objective()) && !shop.lp.is_convex()),
      local_account_{local_share},
      swapping_account_{local_share},
      diving_account_{diving_share},
      neighbourhood_account_{neighbourhood_share} {
  if (shop.lp.is_convex()) cutter.on_whole_point = [this](View point) { try_point(point); };
  for (Index j = 0; j < shop.lp.variables(); ++j) {
    has_integers_ |= shop.program().integer(j);
    is_combinatorial_ &= shop.program().integer(j);
    has_curves_ |= !shop.program().integer(j) && shop.lp.is_nonconvex(j);
  }
}

// The landscape's point becomes a solution if its rows can be mended.
bool Finder::keep() {
  shop_.other_work += Landscape::seconds_per_work * std::exchange(land_.work, 0);
  if (!mend_rows(land_, shop_.program().bounds()) || land_.misses_whole_row()) return false;
  if (!(land_.value(0) + shop_.subject.statement().goal().constant < shop_.goal.best)) return true;
  std::optional<Solution> found = as_solution(shop_.program(), land_.x());
  if (!found) return false;
  if (shop_.offer(std::move(found))) incumbent_ = land_.x();
  return true;
}

bool Finder::try_point(View point) {
  Vector x(point.begin(), point.begin() + shop_.lp.variables());
  for (Index j = 0; j < std::ssize(x); ++j)
    x[j] = shop_.subject.statement().bounds()[j].clamp(shop_.program().integer(j) ? std::round(x[j])
                                                                                  : x[j]);
  land_.place(x);
  return keep();
}

void Finder::try_corners() {
  for (const double direction : {0.0, -infinity, infinity}) {
    Vector x;
    for (const Range range : shop_.domain.ranges())
      x.push_back(range.clamp(std::isfinite(range.clamp(direction)) ? direction : 0));
    try_point(x);
  }
  if (!has_integers_ && shop_.techniques.has(Technique::local_search)) try_bottom();
}

// A sum of squared residuals is often zero at its optimum, which tangents alone never reach.
void Finder::try_bottom() {
  Bounds box = shop_.domain.ranges();
  for (const Monomial& term : shop_.program().objective()) {
    const std::optional<double> bottom = shop_.lp.bottom_of(term.j);
    if (!bottom || (!term.linear() && term.i != term.j)) return;
    box[term.j].lower = box[term.j].upper = box[term.j].clamp(*bottom);
  }
  if (!shop_.program().objective().empty()) search_within(box, Vector(box.size()));
}

// A solution need not lie in the node, so its continuous variables range over the whole program.
void Finder::search_locally(View point) {
  const Program& program = shop_.program();
  search_within(
      with_integers_fixed(program, shop_.subject.root().value_or(program.bounds()), point), point);
}

void Finder::search_within(const Bounds& box, View point) {
  if (!local_)
    local_.emplace(land_, View(shop_.lp.sizes()).first(box.size()), shop_.master.leeway());
  const double before = local_->work();
  local_->improve(box, point, shop_.goal.best - shop_.subject.statement().goal().constant,
                  shop_.deadline());
  shop_.other_work += local_->work() - before;
  keep();
}

void Finder::improve(View point, bool thorough) {
  shop_.trial.start(shop_.domain.ranges());
  if (!shop_.trial.fix_integers(point)) return;
  const Vector x = shop_.trial.nearest_point(point);
  const bool feasible = try_point(x);
  if (is_combinatorial_) {
    tabu_search(land_, shop_.subject.statement().bounds(), random_, shop_.deadline());
    keep();
  } else if (!feasible || has_curves_ || thorough) {
    search_locally(x);
  }
}

void Finder::swap_switches() {
  land_.place(incumbent_);
  swaps_.improve(shop_.subject.root().value_or(shop_.program().bounds()),
                 swapping_turn * shop_.work() / Landscape::seconds_per_work, shop_.deadline());
  keep();
  swapped_ = shop_.goal.best;
}

void Finder::dive(View point) {
  const std::optional<Vector> end = diver_.dive(point, incumbent_);
  if (end && (!try_point(*end) || has_curves_)) search_locally(*end);
}

// The integer variables on which the point and the best solution agree are fixed (Danna, Rothberg
// and Le Pape), and others at random until their share is met. That share follows the tree's
// success.
void Finder::search_neighbourhood(View point) {
  Bounds box = shop_.prover.base().ranges();
  std::vector<std::pair<double, Index>> order;
  for (Index j = 0; j < shop_.lp.variables(); ++j) {
    if (!shop_.program().integer(j) || box[j].fixed()) continue;
    const double target = incumbent_.empty() ? std::round(point[j]) : incumbent_[j];
    order.emplace_back(
        std::min(std::abs(point[j] - target), 1.0) + neighbourhood_noise * random_.uniform(), j);
  }
  std::ranges::sort(order);
  order.resize(std::lround(fixed_share_ * real(std::ssize(order))));
  if (order.size() < fewest_fixed) return;
  for (const auto& [distance, j] : order)
    box[j].lower = box[j].upper =
        box[j].clamp(incumbent_.empty() ? std::round(point[j]) : incumbent_[j]);
  const double allowed = std::max(least_neighbourhood_work, neighbourhood_share * shop_.work());
  const auto [found, work, exhausted] =
      small_search(shop_.program(), box, shop_.goal.enough(), allowed, shop_.deadline());
  shop_.other_work += work;
  if (found) return void(try_point(found->x));
  const double growth = exhausted ? neighbourhood_growth : -neighbourhood_growth;
  fixed_share_ = fixed_shares.clamp(1 - (1 + growth) * (1 - fixed_share_));
}

void Finder::search_near_origin() {
  for (const double reach : nearby_reaches) {
    if (!incumbent_.empty()) return;
    Bounds box = shop_.domain.ranges();
    for (Index j = 0; j < std::ssize(box); ++j) {
      const double centre = box[j].clamp(0);
      const double room = reach * shop_.lp.sizes()[j];
      box[j] = {box[j].clamp(centre - room), box[j].clamp(centre + room)};
    }
    const SmallResult result =
        small_search(shop_.program(), box, infinity,
                     std::max(least_neighbourhood_work, shop_.work()), shop_.deadline());
    shop_.other_work += result.work;
    if (result.solution) try_point(result.solution->x);
  }
}

template <class Way>
void Finder::use(Account& account, Technique technique, Way way) {
  const double rate =
      shop_.goal.best == infinity ? 1 : real(account.successes) / real(account.calls + 1);
  const double start = shop_.work();
  if (!shop_.techniques.has(technique) || shop_.is_closed() || shop_.deadline().reached() ||
      account.spent > account.share * (1 + (hungry_factor - 1) * rate) * start)
    return;
  const double before = shop_.goal.enough();
  way();
  ++account.calls;
  account.successes += shop_.goal.best < before ? 1 : 0;
  account.spent += shop_.work() - start;
}

void Finder::search_from(View point, bool at_root) {
  const Vector start(point.begin(), point.end());
  const bool fractional = !shop_.program().is_integral(start);
  if (at_root) local_account_.spent = diving_account_.spent = 0;
  if (at_root || is_combinatorial_ || (!fractional && (has_curves_ || shop_.goal.best == infinity)))
    use(local_account_, Technique::local_search, [&] { improve(start, false); });
  if (fractional) use(diving_account_, Technique::diving, [&] { dive(start); });
  if (swaps_.suits() && !incumbent_.empty() && shop_.goal.best < swapped_)
    use(swapping_account_, Technique::swaps, [&] { swap_switches(); });
  if (has_integers_ && !at_root && shop_.work() > first_neighbourhood)
    use(neighbourhood_account_, Technique::neighbourhood, [&] { search_neighbourhood(start); });
}

}  // namespace sgc::linear
