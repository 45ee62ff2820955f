// This tabu search has the rows in a penalty whose weights rise while they are violated and fall
// while none is. So the search crosses and recrosses the border of the feasible set.
#include <algorithm>
#include <cmath>
#include <vector>

#include "base/random.hpp"
#include "base/types.hpp"
#include "heuristics/descent.hpp"
#include "heuristics/local_search.hpp"

namespace sgc {
namespace {

// A search ends after this many moves for each variable without a better point, or this much work.
constexpr Index patience_per_variable = 4;
constexpr Index least_patience = 50;
constexpr double most_work = 2e7;
// A variable rests for this many moves, and up to as many more at random as this share of all.
constexpr Index least_tenure = 2;
constexpr double tenure_share = 0.1;
constexpr double weight_growth = 1.15;
// Smaller moves of a continuous variable, as a share of its range, are left to the final descent.
constexpr double least_tabu_step = 0.01;

class Tabu {
 public:
  Tabu(Landscape& landscape, const Bounds& box)
      : land_(landscape), box_(box), followers_(landscape.forms()) {
    for (Index j = 0; j < std::ssize(box); ++j) {
      const auto links = land_.links_of(j);
      if (box[j].fixed() || links.empty()) continue;
      const bool rowless = land_.link(links.back()).form == 0;
      if (rowless) rowless_.push_back(j);
      if (rowless || integer(j)) movable_.push_back({j});
      if (!integer(j)) consider_following(j);
    }
    const double objective = typical_slope(0);
    for (Index form = 0; form < land_.forms(); ++form)
      weights_.push_back(objective / typical_slope(form));
  }

  void run(Random& random, const Deadline& deadline) {
    if (movable_.empty()) return;
    const Index count = std::ssize(movable_);
    const Index spread = 2 + static_cast<Index>(std::min(tenure_share * real(count), 30.0));
    const double last_work = land_.work + most_work;
    descend();
    review();
    for (Index step = 1, idle = 0; idle < least_patience + patience_per_variable * count;
         ++step, ++idle) {
      if (land_.work > last_work || ((step % 64 == 0 || count > 1000) && deadline.reached())) break;
      const Move move = best_move(step);
      if (move.variable != nullptr) {
        land_.move(move.variable->index, move.to);
        for (const Index k : land_.links_of(move.variable->index)) follow(land_.link(k).form);
        move.variable->rests_until = step + least_tenure + random.below(spread);
      }
      if (review()) idle = 0;
    }
    land_.place(best_);
    descend();
  }

 private:
  struct Movable {
    Index index;
    Index rests_until = 0;
  };
  struct Move {
    Movable* variable = nullptr;
    double to = 0;
    double cost = infinity;
  };

  // A follower is a continuous variable that stands in one row, and only linearly, such as a slack
  // or the t of an objective written as f(x) ≤ t. It takes its best value after every move.
  struct Follower {
    Index index = -1;
    double cost = 0;
    double coefficient = 0;
  };

  void consider_following(Index j) {
    const auto links = land_.links_of(j);
    const Landscape::Link& first = land_.link(links.front());
    const Landscape::Link& last = land_.link(links.back());
    if (!land_.is_linear(j) || last.form == 0 || links.size() > (first.form == 0 ? 2U : 1U)) return;
    if (followers_[last.form].cost == 0)
      followers_[last.form] = {j, first.form == 0 ? first.linear : 0, last.linear};
  }

  // This returns where a row's follower goes once the row has this value.
  double place_of_follower(Index form, double value) const {
    const auto [j, cost, coefficient] = followers_[form];
    const Range range = land_.range(form);
    const double side = range.side(cost * coefficient);
    const double target = cost != 0 && std::isfinite(side) ? side : range.clamp(value);
    return box_[j].clamp(land_.x()[j] + (target - value) / coefficient);
  }

  void follow(Index form) {
    if (followers_[form].index >= 0)
      land_.move(followers_[form].index, place_of_follower(form, land_.value(form)));
  }

  double cost_in_row(Index form, double change) const {
    const auto [j, cost, coefficient] = followers_[form];
    const double value = land_.value(form);
    const double step = j < 0 ? 0 : place_of_follower(form, value + change) - land_.x()[j];
    const Range range = land_.range(form);
    return cost * step + weights_[form] * (range.excess(value + change + coefficient * step) -
                                           range.excess(value));
  }

  bool integer(Index j) const { return land_.program().integer(j); }

  double typical_slope(Index form) const {
    double sum = 0;
    for (const auto& link : land_.links_in(form))
      sum += std::abs(link.slope) + std::abs(link.square);
    return sum > 0 ? sum / real(std::ssize(land_.links_in(form))) : land_.size(form);
  }

  double cost_of(Index j, double to) const {
    double cost = 0;
    for (const Index k : land_.links_of(j)) {
      const Landscape::Link& link = land_.link(k);
      const double change = link.change(to - land_.x()[j]);
      cost += link.form == 0 ? change : cost_in_row(link.form, change);
    }
    return cost;
  }

  // A variable that the objective lacks has no slope.
  Coordinate coordinate(Index j) const {
    const Landscape::Link& link = land_.link(land_.links_of(j)[0]);
    const double weight = link.form == 0 ? 1 : 0;
    return {land_.x()[j], weight * link.slope, weight * link.square, box_[j], integer(j)};
  }

  // Without rows, a resting variable may still move to a new best point.
  Move best_move(Index step) {
    const double record = land_.forms() == 1 ? best_value_ - margin() - land_.value(0) : -infinity;
    Move best;
    for (Movable& variable : movable_) {
      const Index j = variable.index;
      const double least = integer(j) ? 0 : least_tabu_step * (box_[j].upper - box_[j].lower);
      coordinate(j).for_each_target([&](double to) {
        if (!(std::abs(to - land_.x()[j]) > least)) return;
        const double cost = cost_of(j, to);
        if (cost < best.cost && (step > variable.rests_until || cost < record))
          best = {&variable, to, cost};
      });
      land_.work += real(3 + 3 * std::ssize(land_.links_of(j)));
    }
    return best;
  }

  double margin() const { return 1e-9 * (std::abs(land_.value(0)) + land_.size(0)); }

  // This moves the weights, and keeps the point if it is the best so far.
  bool review() {
    double violation = 0;
    for (Index form = 1; form < land_.forms(); ++form) {
      const double excess = land_.range(form).excess(land_.value(form));
      if (excess <= land_.tolerance(form) / 2) continue;
      violation += excess / land_.size(form);
      weights_[form] = std::min(weights_[form] * weight_growth, 1e200);
    }
    for (Index form = 1; violation == 0 && form < land_.forms(); ++form) {
      weights_[form] = std::max(weights_[form] / weight_growth, underflow);
    }
    const bool better = best_.empty() || violation < best_violation_ * (1 - 1e-9) ||
                        (violation == 0 && land_.value(0) < best_value_ - margin());
    if (better) {
      best_ = land_.x();
      best_value_ = land_.value(0);
      best_violation_ = violation;
    }
    return better;
  }

  void descend() {
    descend_coordinates(
        rowless_, land_.value(0), [&](Index j) { return coordinate(j); },
        [&](Index j, double to) { land_.move(j, to); });
  }

  Landscape& land_;
  const Bounds& box_;
  std::vector<Follower> followers_;  // Each form has at most one follower.
  std::vector<Movable> movable_;
  std::vector<Index> rowless_;  // These are the movable variables that stand in no row.
  Vector weights_;
  Vector best_;
  double best_value_ = infinity;
  double best_violation_ = infinity;
};

}  // namespace

void tabu_search(Landscape& landscape, const Bounds& box, Random& random,
                 const Deadline& deadline) {
  Tabu(landscape, box).run(random, deadline);
}

}  // namespace sgc
