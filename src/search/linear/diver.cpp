#include "search/linear/diver.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>

#include "base/types.hpp"

namespace sgc::linear {
namespace {

constexpr Cutter::Effort diving_effort{.rounds = 1, .least_gain = 1, .optional_cuts = false};
// Beside one variable, a dive fixes this many for each step so far, if they are nearly whole.
constexpr double share_fixed_together = 0.15;
constexpr double nearly_whole = 0.15;
constexpr Index most_backtracks = 10;
// A dive may work this many times as long as everything before it, or this many seconds.
constexpr double longest_dive = 2;
constexpr double least_diving_work = 0.02;
// This much noise breaks ties between variables, so that dives differ.
constexpr double diving_noise = 1e-3;

}  // namespace

// This returns the fractional variable about which the rule has the least doubt, with its child
// first.
std::optional<Branching> Diver::choose(Rule rule, View incumbent) {
  std::optional<Branching> best;
  double least = infinity;
  for (Index j = 0; j < shop_.lp.variables(); ++j) {
    const Range range = shop_.trial.ranges()[j];
    const double value = range.clamp(point_[j]);
    if (!shop_.program().is_fractional(j, value)) continue;
    Branching choice = fractional_choice(j, range, value);
    choice.second_first = rule == Rule::upwards || choice.distances[1] < 0.5;
    if (rule == Rule::to_incumbent && !incumbent.empty())
      choice.second_first = incumbent[j] > value;
    double doubt = choice.distances[choice.second_first] + diving_noise * random_.uniform();
    if (rule == Rule::by_pseudo_costs) {
      const double down = costs_.expected_gain(choice, false) + underflow;
      const double up = costs_.expected_gain(choice, true) + underflow;
      choice.second_first = up < down;
      doubt = std::min(up, down) / std::max(up, down);
    }
    if (doubt < least || !best) best = choice;
    least = std::min(least, doubt);
  }
  return best;
}

bool Diver::enter(const Branching& choice, bool second) {
  return shop_.trial.restrict(choice.split.variable, choice.child(second));
}

bool Diver::solve() {
  const bool open = cutter_.solve(shop_.trial.ranges(), diving_effort) == LpOutcome::optimal &&
                    shop_.value() < shop_.goal.target();
  if (open) point_ = shop_.master.point();
  return open;
}

std::optional<Vector> Diver::dive(View start, View incumbent) {
  const StoredBasis basis = shop_.master.store();
  const double last_work = shop_.work() + std::max(least_diving_work, longest_dive * shop_.work());
  const auto rule = static_cast<Rule>(dives_++ % rules);
  shop_.trial.start(shop_.domain.ranges());
  point_.assign(start.begin(), start.end());
  std::optional<Branching> choice = choose(rule, incumbent);
  for (Index backtracks = 0, steps = 0;
       choice && backtracks <= most_backtracks && shop_.work() < last_work; ++steps) {
    const std::size_t mark = shop_.trial.changes().size();
    bool open = enter(*choice, choice->second_first);
    for (Index extra = std::lround(share_fixed_together * real(steps));
         open && backtracks == 0 && extra > 0; --extra) {
      const std::optional<Branching> next = choose(rule, incumbent);
      if (!next || next->distances[next->second_first] > nearly_whole) break;
      open = enter(*next, next->second_first);
    }
    if (!open || !solve()) {
      ++backtracks;
      shop_.trial.undo(mark);
      if (!enter(*choice, !choice->second_first) || !solve()) break;
    }
    choice = choose(rule, incumbent);
  }
  shop_.master.restore(basis);
  return choice ? std::nullopt : std::optional(point_);
}

}  // namespace sgc::linear
