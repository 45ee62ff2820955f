#include "search/linear/finder.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "heuristics/local_search.hpp"
#include "model/solution.hpp"
#include "search/branching.hpp"
#include "search/linear/small_search.hpp"

namespace sgc::linear {
namespace {

// These are the shares of the work that a way gets while it finds nothing.
constexpr double local_share = 0.04;
constexpr double diving_share = 0.04;
constexpr double neighbourhood_share = 0.05;
// A share is this many times as large while there is no solution, or while every call succeeds.
constexpr double hungry_factor = 8;
// A neighbourhood is searched once the tree has taken this many seconds, and for at least the
// second.
constexpr double first_neighbourhood = 0.1;
constexpr double least_neighbourhood_work = 0.02;
constexpr Cutter::Effort diving_effort{.rounds = 1, .least_gain = 1, .optional_cuts = false};
// A search near the origin goes this many times each variable's size away, in turn.
constexpr double nearby_reaches[] = {1e1, 1e3, 1e6};
constexpr Index diving_rules = 4;
// A dive fixes this share of the fractional variables at once, beside one, if they are nearly
// whole.
constexpr double share_fixed_together = 0.15;
constexpr double nearly_whole = 0.15;
constexpr Index most_backtracks = 10;
// A dive may work this many times as long as everything before it, or this many seconds.
constexpr double longest_dive = 2;
constexpr double least_diving_work = 0.02;

}  // namespace

Finder::Finder(Workshop& shop, Cutter& cutter, Brancher& brancher, Index seed)
    : shop_(shop),
      cutter_(cutter),
      brancher_(brancher),
      random_(seed),
      land_(shop.program()),
      is_combinatorial_(!is_linear(shop.program().objective()) && !shop.lp.is_convex()),
      local_account_{local_share},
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

// The surest are fixed first, and propagation narrows the others. The box is left in the trial.
bool Finder::fix_integers(View point) {
  Trial& trial = shop_.trial;
  trial.start(shop_.domain.ranges());
  std::vector<std::pair<double, Index>> order;
  for (Index j = 0; j < shop_.lp.variables(); ++j) {
    if (shop_.program().integer(j)) order.emplace_back(distance_to_whole(point[j]), j);
  }
  std::ranges::sort(order);
  return std::ranges::all_of(order, [&](const auto& entry) {
    const Index j = entry.second;
    const double nearest = trial.ranges()[j].clamp(std::round(point[j]));
    const std::size_t mark = trial.changes().size();
    if (trial.restrict(j, {nearest, nearest})) return true;
    trial.undo(mark);
    const double other =
        nearest + (point[j] < nearest || nearest == trial.ranges()[j].upper ? -1 : 1);
    return trial.restrict(j, {other, other});
  });
}

// A solution need not lie in the node, so its continuous variables range over the whole program.
void Finder::search_locally(View point) {
  Bounds box = shop_.subject.root().value_or(shop_.program().bounds());
  for (Index j = 0; j < std::ssize(box); ++j) {
    if (shop_.program().integer(j))
      box[j].lower = box[j].upper = box[j].clamp(std::round(point[j]));
  }
  search_within(box, point);
}

void Finder::search_within(const Bounds& box, View point) {
  Vector x;
  for (Index j = 0; j < std::ssize(box); ++j) x.push_back(box[j].clamp(point[j]));
  if (!local_) local_.emplace(land_, View(shop_.lp.sizes()).first(x.size()), shop_.master.leeway());
  const double before = local_->work();
  land_.place(x);
  local_->improve(box, shop_.goal.best - shop_.subject.statement().goal().constant,
                  shop_.deadline());
  shop_.other_work += local_->work() - before;
  try_point(Vector(land_.x()));
}

void Finder::improve(View point, bool thorough) {
  if (!fix_integers(point)) return;
  Vector x;
  for (Index j = 0; j < shop_.lp.variables(); ++j)
    x.push_back(shop_.trial.ranges()[j].clamp(point[j]));
  const bool feasible = try_point(x);
  if (is_combinatorial_) {
    tabu_search(land_, shop_.subject.statement().bounds(), random_, shop_.deadline());
    keep();
  } else if (!feasible || has_curves_ || thorough) {
    search_locally(x);
  }
}

// The rules take turns: towards the best solution, by pseudo-costs, to the nearest whole number,
// and upwards.
std::optional<Choice> Finder::diving_choice(View point, Index rule) {
  std::optional<Choice> best;
  double least = infinity;
  for (Index j = 0; j < shop_.lp.variables(); ++j) {
    const double value = shop_.trial.ranges()[j].clamp(point[j]);
    if (!shop_.program().integer(j) || distance_to_whole(value) <= feasibility_tolerance) continue;
    const double below = std::floor(value);
    Choice choice{{j, below, below + 1}, false, {value - below, below + 1 - value}};
    choice.second_first = rule == 0 || choice.distances[1] < 0.5;
    if (rule == 2 && !incumbent_.empty()) choice.second_first = incumbent_[j] > value;
    double doubt = choice.distances[choice.second_first] + 1e-3 * random_.uniform();
    if (rule == 3) {
      const double down = brancher_.costs().expected_gain(choice, false) + underflow;
      const double up = brancher_.costs().expected_gain(choice, true) + underflow;
      choice.second_first = up < down;
      doubt = std::min(up, down) / std::max(up, down);
    }
    if (doubt < least || !best) best = choice;
    least = std::min(least, doubt);
  }
  return best;
}

void Finder::dive(Vector point) {
  Trial& trial = shop_.trial;
  const StoredBasis basis = shop_.master.store();
  const double last_work = shop_.work() + std::max(least_diving_work, longest_dive * shop_.work());
  const Index rule = diving_account_.calls % diving_rules;
  trial.start(shop_.domain.ranges());
  const auto solve = [&] {
    const bool open = cutter_.solve(trial.ranges(), diving_effort) == LpOutcome::optimal &&
                      shop_.value() < shop_.goal.target();
    if (open) point = shop_.master.point();
    return open;
  };
  const auto take = [&](const Choice& choice, bool second) {
    const auto [j, below, above] = choice.split;
    return trial.restrict(j, second ? Range{.lower = above} : Range{.upper = below});
  };
  for (Index backtracks = 0, steps = 0; backtracks <= most_backtracks && shop_.work() < last_work;
       ++steps) {
    const std::optional<Choice> choice = diving_choice(point, rule);
    if (!choice) {
      if (!try_point(point) || has_curves_) search_locally(point);
      break;
    }
    const std::size_t mark = trial.changes().size();
    bool open = take(*choice, choice->second_first);
    for (Index extra = std::lround(share_fixed_together * real(steps));
         open && backtracks == 0 && extra > 0; --extra) {
      const std::optional<Choice> next = diving_choice(point, rule);
      if (!next || next->distances[next->second_first] > nearly_whole) break;
      open = take(*next, next->second_first);
    }
    if (open && solve()) continue;
    ++backtracks;
    trial.undo(mark);
    if (!take(*choice, !choice->second_first) || !solve()) break;
  }
  shop_.master.restore(basis);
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
    order.emplace_back(std::min(std::abs(point[j] - target), 1.0) + 0.3 * random_.uniform(), j);
  }
  std::ranges::sort(order);
  order.resize(std::lround(fixed_share_ * real(std::ssize(order))));
  if (order.size() < 4) return;
  for (const auto& [distance, j] : order)
    box[j].lower = box[j].upper =
        box[j].clamp(incumbent_.empty() ? std::round(point[j]) : incumbent_[j]);
  const double allowed = std::max(least_neighbourhood_work, neighbourhood_share * shop_.work());
  const auto [found, work, exhausted] =
      small_search(shop_.program(), box, shop_.goal.enough(), allowed, shop_.deadline());
  shop_.other_work += work;
  if (found) try_point(found->x);
  if (!found)
    fixed_share_ = std::clamp(1 - (exhausted ? 1.25 : 0.75) * (1 - fixed_share_), 0.2, 0.95);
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
  const auto is_fractional = [&](Index j) {
    return shop_.program().integer(j) && distance_to_whole(start[j]) > feasibility_tolerance;
  };
  bool fractional = false;
  for (Index j = 0; j < shop_.lp.variables() && !fractional; ++j) fractional = is_fractional(j);
  if (at_root) local_account_.spent = diving_account_.spent = 0;
  if (at_root || is_combinatorial_ || (!fractional && (has_curves_ || shop_.goal.best == infinity)))
    use(local_account_, Technique::local_search, [&] { improve(start, false); });
  if (fractional) use(diving_account_, Technique::diving, [&] { dive(start); });
  if (has_integers_ && !at_root && shop_.work() > first_neighbourhood)
    use(neighbourhood_account_, Technique::neighbourhood, [&] { search_neighbourhood(start); });
}

}  // namespace sgc::linear
