// These nodes bound a sparse principal component. A node has some variables on and some off. It
// eliminates those that are on, and asks whether the others can still reach the target.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/deadline.hpp"
#include "base/types.hpp"
#include "heuristics/sparse.hpp"
#include "linalg/kernels.hpp"
#include "linalg/largest.hpp"
#include "model/spca.hpp"
#include "proof/reduced_form.hpp"
#include "relax/component_bounds.hpp"
#include "search/node_solver.hpp"
#include "search/nodes/nodes.hpp"

namespace sgc {
namespace {

// A finer tolerance on the ratios costs more scans of each row, and closes hardly more nodes.
constexpr double ratio_tolerance = 1e-3;
// A ratio must be this low, so that a checker that rounds otherwise will agree.
constexpr double passing_ratio = 1 - 1e-5;
// The weights of the rows take at most this many power steps.
constexpr int most_weighings = 8;
// The weights are whole numbers up to about this one, which keeps a proof short.
constexpr double heaviest_weight = 999;
// All the open variables together are tried only if there are at most this many for each place.
constexpr Index most_open_per_room = 10;
// The root looks for solutions from this many of its heaviest rows.
constexpr Index root_starts = 10;
// A node's own bound is this share further from the target than its ratio suggests.
constexpr double bound_caution = 0.02;
constexpr double seconds_per_scanned_entry = 8e-10;

class SupportNodes final : public NodeSolver {
 public:
  explicit SupportNodes(const ProgramSubject& subject)
      : subject_(subject),
        component_(*subject.component()),
        search_(component_.cost),
        form_(ratio_tolerance) {}

  void solve(Task& task, Outcome& outcome, const Deadline& deadline) override {
    outcome.method = "auto";
    outcome.finished = true;
    work_ = -search_.work();
    if (enter(task.path)) {
      bound(task, outcome, deadline);
    } else {
      outcome.evidence = {subject_.descend(task.path).refutation};
      if (outcome.evidence.argument) outcome.bound = infinity;
    }
    outcome.steps = std::exchange(tests_, 0);
    outcome.work = work_ + search_.work();
  }

 private:
  // This lists the variables that are on, and then those that are open. It returns false if too
  // many are on.
  bool enter(const Path& path) {
    Bounds switches(component_.size(), {0, 1});
    for (const auto& [split, second] : path) {
      const Index j = split.partner < 0 ? split.variable - component_.size() : -1;
      if (j >= 0 && second && split.above > 0) switches[j].lower = 1;
      if (j >= 0 && !second && split.below < 1) switches[j].upper = 0;
    }
    live_.clear();
    for (Index j = 0; j < component_.size(); ++j) {
      if (switches[j].lower == 1) live_.push_back(j);
    }
    on_ = std::ssize(live_);
    for (Index j = 0; j < component_.size() && room() > 0; ++j) {
      if (switches[j] == Range{0, 1}) live_.push_back(j);
    }
    scores_.assign(open(), 0);
    return room() >= 0;
  }

  Index room() const { return component_.limit - on_; }
  Index open() const { return std::ssize(live_) - on_; }

  void bound(Task& task, Outcome& outcome, const Deadline& deadline) {
    Goal& goal = task.goal;
    if (goal.best == infinity) find_first_solutions(goal, outcome, deadline);
    // The weakest node holds the whole bound back, and begins a plunge, so it is worth more work.
    const bool weakest = task.bound <= goal.floor;
    if (prove(goal.enough(), outcome)) return;
    if (weakest || ratio_ == infinity) {
      const double target = goal.enough();
      look_from(most_promising(), goal, outcome, deadline);
      if (goal.enough() < target && prove(goal.enough(), outcome)) return;
    }
    if (open() > 0 && room() < open()) {
      outcome.split = {component_.switch_of(live_[on_ + largest_entries(scores_, 1)[0]]), 0, 1};
      outcome.plunge = Plunge::second;
    }
    if (weakest || !outcome.split) prove_own_bound(task, outcome, deadline);
  }

  std::vector<Index> most_promising() const {
    std::vector<Index> support(live_.begin(), live_.begin() + on_);
    for (const Index k : largest_entries(scores_, std::min(room(), open())))
      support.push_back(live_[on_ + k]);
    return support;
  }

  void look_from(std::vector<Index> support, Goal& goal, Outcome& outcome,
                 const Deadline& deadline) {
    if (!support.empty() && search_.start_from(std::move(support), deadline))
      outcome.offer(subject_.accept(search_.best()), goal);
  }

  void find_first_solutions(Goal& goal, Outcome& outcome, const Deadline& deadline) {
    const Matrix& cost = component_.cost;
    Vector weights, squares(cost.rows());
    for (Index j = 0; j < cost.rows(); ++j) {
      const double unit = normalising_power(max_abs(cost.column(j)));
      for (Index i = 0; i < cost.rows(); ++i) squares[i] = std::pow(unit * cost(i, j), 2);
      weights.push_back(std::sqrt(sum_of_largest(squares, component_.limit, ratio_tolerance)) /
                        unit);
    }
    for (const Index j : largest_entries(weights, std::min(root_starts, cost.rows()))) {
      if (search_.best().empty() || !deadline.reached())
        search_.start_from(largest_entries(cost.column(j), component_.limit), deadline);
    }
    outcome.offer(subject_.accept(search_.best()), goal);
  }

  // If I + N fails by the ratio ρ, then ρ I + N would pass. That says about how far off the bound
  // is.
  void prove_own_bound(const Task& task, Outcome& outcome, const Deadline& deadline) {
    const double target = task.goal.enough();
    double distance = ratio_ == infinity
                          ? bound_caution * (std::abs(target) + subject_.objective_size())
                          : std::max(ratio_ - 1, ratio_tolerance) * widest_;
    distance = std::max(distance * (1 + bound_caution), underflow);
    while (target - distance > task.bound && !prove(target - distance, outcome) &&
           !deadline.reached())
      distance *= 2;
  }

  bool reduce(double bound, Index eliminated) {
    diagonal_.clear();
    for (const Index j : live_)
      diagonal_.push_back((Approximate{component_.cost(j, j)} - Approximate{bound}).least());
    widest_ = max_abs(diagonal_);
    count_scan();
    return form_.reduce({component_.cost, live_, diagonal_, eliminated, room()});
  }

  void count_scan() {
    work_ += seconds_per_scanned_entry * std::pow(real(std::ssize(live_) + 50), 2);
    ++tests_;
  }

  // This returns whether one of the tests passes at this bound, and gives the outcome its argument.
  // A failure leaves the least ratio, and a score for each open variable.
  bool prove(double bound, Outcome& outcome) {
    std::optional<Argument::Sparse> rule = find_rule(bound);
    if (!rule) return false;
    outcome.evidence = {bound_by_rule(bound, std::move(*rule))};
    outcome.bound = bound;
    return true;
  }

  std::optional<Argument::Sparse> find_rule(double bound) {
    Argument::Sparse rule = sparse_rule(component_, true);
    ratio_ = infinity;
    const Index eliminated = room() >= open() ? std::ssize(live_) : on_;
    rule.eliminated.assign(live_.begin(), live_.begin() + eliminated);
    if (!reduce(bound, eliminated)) {
      if (form_.culprit() >= on_) scores_[form_.culprit() - on_] = infinity;
      return std::nullopt;
    }
    const double squared = form_.norm_ratio();
    count_scan();
    if (squared <= passing_ratio) return rule;
    ratio_ = std::sqrt(squared);
    scores_ = form_.sums();
    if (weigh_rows()) {
      rule.by_norm = false;
      for (Index k = 0; k < open(); ++k) {
        if (weights_[k] != 1) rule.weights.push_back({live_[on_ + k], weights_[k]});
      }
      return rule;
    }
    if (open() > most_open_per_room * room() || !reduce(bound, std::ssize(live_)))
      return std::nullopt;
    rule.eliminated = live_;
    return rule;
  }

  // The best weights are a Perron vector of the rows' largest entries. A pass needs the ratio of
  // every row to fall below 1, so the steps end once the heaviest rows show that it will not.
  bool weigh_rows() {
    Vector next(open());
    std::ranges::transform(scores_, next.begin(), [](double sum) { return std::sqrt(sum); });
    weights_.resize(open());
    for (int step = 0; step < most_weighings; ++step) {
      for (Index k = 0; k < open(); ++k) weights_[k] = next[k] * form_.scales()[k];
      const double unit = heaviest_weight / max_abs(weights_);
      if (!(unit > 0 && unit < infinity)) return false;
      for (double& weight : weights_) weight = std::floor(unit * weight) + 1;
      const double ratio = form_.row_ratio(weights_);
      count_scan();
      ratio_ = std::min(ratio_, ratio);
      if (ratio <= passing_ratio) return true;
      if (form_.mean_row_ratio() > 1) return false;
      next = form_.sums();
    }
    return false;
  }

  const ProgramSubject& subject_;
  const Component& component_;
  SupportSearch search_;
  ReducedForm form_;
  std::vector<Index> live_;
  Index on_ = 0;
  Vector diagonal_, scores_, weights_;
  double ratio_ = infinity;
  double widest_ = 0;  // This is the size of the diagonal's largest entry.
  double work_ = 0;
  Index tests_ = 0;
};

}  // namespace

std::unique_ptr<NodeSolver> support_nodes(const ProgramSubject& subject) {
  return std::make_unique<SupportNodes>(subject);
}

}  // namespace sgc
