// These nodes bound a selection by its perspective relaxation. They split only its switches.
#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/perspective/active_set.hpp"
#include "engines/perspective/price_search.hpp"
#include "model/solution.hpp"
#include "relax/selection/selection.hpp"
#include "relax/selection/selection_prover.hpp"
#include "search/linear/domain.hpp"
#include "search/node_solver.hpp"
#include "search/nodes/nodes.hpp"

namespace sgc {
namespace {

// A bound aims this share of the way from what is enough to the best solution, or this share of the
// scale past that, so that the proof's margins leave enough.
constexpr double aim_past_enough = 0.1;
constexpr double least_aim_past = 1e-12;
// As a candidate for a split, a switch weighs this much if it is wholly on, and 1 more if it is all
// but off.
constexpr double whole_switch_weight = 0.2;
// A proof takes this long for each pair of items.
constexpr double seconds_per_proved_pair = 3e-8;

struct SelectionStart final : NodeStart {
  double bytes() const override {
    return sizeof(SelectionStart) +
           sizeof(double) * real(std::ssize(point.x) + std::ssize(point.multipliers));
  }

  linear::LayerPtr layer;
  SelectionPoint point;  // The point is kept without its slopes and switches.
};

class SelectionNodes final : public NodeSolver {
 public:
  SelectionNodes(const ProgramSubject& subject, std::shared_ptr<const Selection> selection,
                 const Options& options)
      : subject_(subject),
        selection_(std::move(selection)),
        items_(selection_->items),
        domain_(subject, subject.root_region().box.value_or(ProvedBox()), true, options.keep_proof),
        solver_(*selection_),
        prover_(subject, *selection_) {}

  void solve(Task& task, Outcome& outcome, const Deadline& deadline) override {
    outcome.method = "auto";
    outcome.work = -work();
    outcome.steps = -solver_.steps();
    if (enter(task)) {
      bound(task, outcome, deadline);
    } else {
      offer(domain_.refutation(), outcome);
    }
    outcome.finished = outcome.bound >= task.goal.enough() || !deadline.reached();
    outcome.work += work();
    outcome.steps += solver_.steps();
  }

 private:
  double work() const { return solver_.work() + domain_.work() + proving_work_; }

  // This returns false if propagation refutes the node.
  bool enter(const Task& task) {
    const auto* start = dynamic_cast<const SelectionStart*>(task.start.get());
    domain_.go_to(start != nullptr ? start->layer : nullptr);
    const Index depth = std::ssize(task.path);
    for (Index k = start != nullptr ? depth - 1 : 0; k < depth; ++k)
      domain_.assume(task.path[k].first, task.path[k].second, k + 1);
    point_ = start != nullptr
                 ? start->point
                 : SelectionPoint{Vector(items_.size()), {}, Vector(selection_->rows.size())};
    if (!domain_.propagate()) return false;
    states_.clear();
    for (const Selection::Item& item : items_) {
      const Range z = item.pin != nullptr ? domain_.ranges()[item.pin->binary] : Range{1, 1};
      states_.push_back(z.lower > 0 ? Switched::on : z.upper < 1 ? Switched::off : Switched::open);
    }
    return true;
  }

  double aim(const Goal& goal) const {
    const double enough = goal.enough();
    return enough + std::max(goal.best < infinity && goal.cutoff == infinity
                                 ? aim_past_enough * (goal.best - enough)
                                 : 0,
                             least_aim_past * solver_.scale());
  }

  // The weakest node holds the whole bound back and begins a plunge, so it is worth more work.
  void bound(Task& task, Outcome& outcome, const Deadline& deadline) {
    Goal& goal = task.goal;
    const bool weakest = task.bound <= goal.floor;
    if (std::ranges::count(states_, Switched::open) == 0) point_.price = 0;
    search_price(*selection_, states_, aim(goal), solver_, point_, deadline);
    const Index chosen = choose_switch();
    const bool is_whole = std::ranges::all_of(point_.z, [](double z) { return z == 0 || z == 1; });
    if (point_.bound < aim(goal) && (weakest || is_whole)) {
      const double before = goal.best;
      round(goal, outcome, deadline);
      if (goal.best < before)
        search_price(*selection_, states_, aim(goal), solver_, point_, deadline);
    }
    if (point_.bound > task.bound && (weakest || chosen < 0 || point_.bound >= goal.enough())) {
      offer(prover_.prove(point_, states_, domain_.box(), deadline), outcome);
      proving_work_ += seconds_per_proved_pair * std::pow(real(selection_->size()), 2);
    }
    if (outcome.bound >= goal.enough() || chosen < 0) return;
    const auto start = std::make_shared<SelectionStart>();
    start->layer = domain_.seal();
    start->point = {point_.x, {}, point_.multipliers, point_.price};
    outcome.start = start;
    outcome.split = {items_[chosen].pin->binary, 0, 1};
    outcome.plunge = Plunge::second;
  }

  void offer(const ArgumentPtr& argument, Outcome& outcome) const {
    if (!argument) return;
    outcome.bound = subject_.bound_of(*argument);
    outcome.evidence = {argument};
  }

  // This returns the open item that weighs most in the objective, or −1 if none is open.
  Index choose_switch() const {
    std::pair<double, Index> best{-1, -1};
    for (Index k = 0; k < selection_->size(); ++k) {
      if (states_[k] != Switched::open) continue;
      const double score = (items_[k].square + selection_->form(k, k)) * point_.x[k] * point_.x[k] *
                           (whole_switch_weight + 1 - point_.z[k]);
      if (!(score <= best.first)) best = {score, k};
    }
    return best.second;
  }

  // The largest switches go on while the limit allows, and the others off.
  void round(Goal& goal, Outcome& outcome, const Deadline& deadline) {
    std::vector<std::pair<double, Index>> order;
    std::vector<Switched> states = states_;
    double room = selection_->limit;
    for (Index k = 0; k < selection_->size(); ++k) {
      if (states[k] == Switched::on) room -= items_[k].weight;
      if (states[k] == Switched::open)
        order.emplace_back(std::isfinite(point_.z[k]) ? -point_.z[k] : 0, k);
    }
    std::ranges::sort(order);
    for (const auto& [z, k] : order) {
      const bool on = -z > (items_[k].charge > 0 ? 0.5 : 0) && items_[k].weight <= room;
      states[k] = on ? Switched::on : Switched::off;
      room -= on ? items_[k].weight : 0;
    }
    SelectionPoint rounded = point_;
    rounded.price = 0;
    solver_.solve(states, goal.best, rounded, deadline);
    if (!(rounded.bound < goal.best)) return;
    Vector x(subject_.variables());
    for (const Index j : selection_->fixed) x[j] = domain_.ranges()[j].lower;
    for (Index k = 0; k < selection_->size(); ++k) {
      x[items_[k].variable] = rounded.x[k];
      if (items_[k].pin != nullptr) x[items_[k].pin->binary] = rounded.z[k];
    }
    outcome.offer(subject_.accept(x), goal);
  }

  const ProgramSubject& subject_;
  std::shared_ptr<const Selection> selection_;
  const std::vector<Selection::Item>& items_;
  linear::Domain domain_;
  ActiveSet solver_;
  SelectionProver prover_;
  std::vector<Switched> states_;
  SelectionPoint point_;
  double proving_work_ = 0;
};

}  // namespace

std::unique_ptr<NodeSolver> selection_nodes(const ProgramSubject& subject,
                                            std::shared_ptr<const Selection> selection,
                                            const Options& options) {
  return std::make_unique<SelectionNodes>(subject, std::move(selection), options);
}

}  // namespace sgc
