// These nodes bound an edge model by its LP of cycles and pentagons. They split on an edge, since
// fixing one variable of a sparse graph says nothing about any product.
#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/cycles/cycle_packing.hpp"
#include "heuristics/edge_rounding.hpp"
#include "proof/judge.hpp"
#include "relax/cycles/cycle_finder.hpp"
#include "relax/cycles/edge_case.hpp"
#include "relax/cycles/edge_model.hpp"
#include "relax/cycles/pentagon_finder.hpp"
#include "search/node_solver.hpp"
#include "search/nodes/nodes.hpp"

namespace sgc {
namespace {

// A round is this many steps and a search for cycles, which then take about as long as each other.
constexpr Index steps_per_round = 30;
constexpr CycleFinder::Effort round_effort{.share = 0.15, .cycles = 3, .least_violation = 0.01};

// A node is split once this many rounds gain less than this share of what is left. A cold node is
// watched for the last number times as many rounds, and need gain only that many times less.
constexpr Index watched_rounds = 3;
constexpr double least_round_gain = 0.1;
constexpr Index cold_round_patience = 4;

// Pentagons are looked for once the rounds slow down, and again while the last have closed this
// share of what was left.
constexpr double paying_pentagon_share = 0.25;

// This many edges are compared for a split. Each is tried for so many steps until its gains have
// been seen this often.
constexpr Index split_candidates = 30;
constexpr Index trial_steps = 25;
constexpr double reliable_gains = 2;

// The first number is added to an edge's distance from ±1, and is also the least share of the gap
// that a child counts as gaining. An edge counts as moving by at least the second number.
constexpr double whole_edge = 1e-3;
constexpr double least_edge_move = 0.1;

// Rounding gets this share of the work.
constexpr double edge_rounding_share = 0.1;

// Shorter multipliers may cost this share of what the bound has to spare.
constexpr double shortening_share = 0.5;
constexpr double seconds_per_proved_edge = 1e-7;

struct CycleStart final : NodeStart {
  double bytes() const override {
    return sizeof(double) * real(std::ssize(state.v) + 2 * state.cuts.size()) +
           sizeof(SignedEdge) * real(std::ssize(state.cuts.edges));
  }

  CyclePacking::State state;
  double bound = 0;  // This is the parent's bound, before it was rounded to the objective's grid.
  Index edge = 0;    // This edge was split.
  double value = 0;  // The edge had this value in the parent.
};

// These are the gains of the bound for each unit that an edge has been moved, down and up.
class EdgeGains {
 public:
  explicit EdgeGains(Index edges) : sums_(2 * edges), counts_(2 * edges) {}

  void record(Index edge, double from, double to, double gain) {
    sums_[place(edge, to)] += std::max(gain, 0.0) / distance(from, to);
    ++counts_[place(edge, to)];
  }
  bool is_reliable(Index edge, double to) const {
    return counts_[place(edge, to)] >= reliable_gains;
  }
  double expected(Index edge, double from, double to) const {
    return sums_[place(edge, to)] / counts_[place(edge, to)] * distance(from, to);
  }

 private:
  static Index place(Index edge, double to) { return 2 * edge + (to > 0 ? 1 : 0); }
  static double distance(double from, double to) {
    return std::max(std::abs(to - from), least_edge_move);
  }

  Vector sums_, counts_;
};

class CycleNodes final : public NodeSolver {
 public:
  CycleNodes(const ProgramSubject& subject, std::shared_ptr<const EdgeModel> model,
             const Options& options)
      : subject_(subject),
        model_(std::move(model)),
        judge_(subject.statement()),
        packing_(*model_),
        finder_(model_->graph, options.whole_seed()),
        pentagons_(model_->graph, options.whole_seed()),
        gains_(std::ssize(model_->costs)),
        rounding_(*model_, options.whole_seed()) {}

  void solve(Task& task, Outcome& outcome, const Deadline& deadline) override {
    outcome.method = "kelley";
    outcome.work = -work();
    outcome.steps = -packing_.steps();
    if (Region region = subject_.descend(task.path); region.box) {
      const EdgeCase here(subject_.statement(), *model_, std::move(*region.box), task.path);
      solve_case(here, task, outcome, deadline);
    } else {
      outcome.bound = infinity;
      outcome.evidence = {region.refutation};
    }
    outcome.finished |= outcome.bound >= task.goal.enough();
    outcome.work += work();
    outcome.steps += packing_.steps();
  }

 private:
  double work() const {
    return packing_.work() + finder_.work + pentagons_.work + rounding_.work() + proving_work_;
  }

  double target(const Goal& goal) const { return model_->grid.target_for(goal.enough()); }

  void solve_case(const EdgeCase& here, Task& task, Outcome& outcome, const Deadline& deadline) {
    const auto* start = dynamic_cast<const CycleStart*>(task.start.get());
    if (task.node != 0 || !is_paused_) {
      packing_.start(here.fixed(), start != nullptr ? &start->state : nullptr);
      bounds_.clear();
      before_pentagons_ = -infinity;
    }
    const double last_work = task.node == 0 ? work() + task.most_work : infinity;
    const Index patience = start != nullptr ? 1 : cold_round_patience;
    double bound = -infinity;
    for (bool going = true; going;) {
      bound = packing_.run(steps_per_round);
      bounds_.push_back(bounds_.empty() ? bound : std::max(bound, bounds_.back()));
      if (bound < target(task.goal) && rounding_.work() <= edge_rounding_share * work())
        outcome.offer(subject_.accept(rounding_.round(packing_.point())), task.goal);
      const bool slowed =
          has_slowed(target(task.goal), before_pentagons_ > -infinity ? 1 : patience);
      outcome.finished = slowed && !have_pentagons_paid(target(task.goal));
      going = !outcome.finished && !deadline.reached() && work() < last_work;
      if (bound >= target(task.goal) || !going) prove(here, bound, task, outcome);
      going &= outcome.bound < task.goal.enough();
      if (going) add_cuts(slowed, deadline);
    }
    is_paused_ = task.node == 0 && !outcome.finished;
    if (start != nullptr) {
      gains_.record(start->edge, start->value,
                    model_->value_in(start->edge, task.path.back().second),
                    std::min(bounds_.back(), target(task.goal)) - start->bound);
    }
    if (outcome.finished && outcome.bound < task.goal.enough())
      split(here, task.goal, outcome, deadline);
  }

  bool has_slowed(double aim, Index patience) const {
    if (std::ssize(bounds_) <= patience * watched_rounds) return false;
    const double gain = bounds_.back() - bounds_.end()[-1 - patience * watched_rounds];
    return !(real(patience) * gain > least_round_gain * std::abs(aim - bounds_.back()));
  }

  bool have_pentagons_paid(double aim) const {
    return before_pentagons_ == -infinity ||
           bounds_.back() - before_pentagons_ >
               paying_pentagon_share * std::abs(aim - before_pentagons_);
  }

  void add_cuts(bool pentagons, const Deadline& deadline) {
    const CutListener add = [&](const GraphCut& cut) { packing_.add(cut); };
    packing_.drop_idle();
    finder_.find(packing_.point(), round_effort, add, deadline);
    if (!pentagons) return;
    pentagons_.find(packing_.point(), add, deadline);
    before_pentagons_ = bounds_.back();
    bounds_.erase(bounds_.begin(), bounds_.end() - 1);
  }

  // A bound that the grid rounds to the parent's needs no proof.
  void prove(const EdgeCase& here, double bound, const Task& task, Outcome& outcome) {
    const double rounded = model_->grid.round_up(bound);
    if (!(rounded > std::max(task.bound, outcome.bound))) return;
    const double step = model_->grid.step;
    const double room = bound >= target(task.goal) ? bound - target(task.goal)
                                                   : std::max(bound - (rounded - step), 0.0);
    proving_work_ += seconds_per_proved_edge * real(std::ssize(packing_.cuts().edges));
    const ArgumentPtr argument = here.prove(packing_.cuts(), shortening_share * room, judge_);
    if (argument) outcome.offer(subject_.bound_of(*argument), argument);
  }

  // The best candidates are far from whole, and carry much of the multipliers.
  std::vector<std::pair<double, Index>> candidates(const EdgeCase& here) const {
    const WeightedCuts& cuts = packing_.cuts();
    Vector loads(model_->costs.size());
    for (Index k = 0; k < cuts.size(); ++k) {
      for (const SignedEdge step : cuts[k].edges) loads[step.edge()] += cuts.multipliers[k];
    }
    std::vector<std::pair<double, Index>> found;
    for (Index edge = 0; edge < std::ssize(loads); ++edge) {
      const double fraction = 1 - std::abs(packing_.point()[edge]);
      if (here.fixed()[edge] == 0 && !std::isnan(fraction))
        found.emplace_back(-(fraction + whole_edge) * loads[edge], edge);
    }
    std::ranges::sort(found);
    found.resize(std::min(std::ssize(found), split_candidates));
    return found;
  }

  void split(const EdgeCase& here, Goal& goal, Outcome& outcome, const Deadline& deadline) {
    const Vector& point = packing_.point();
    // This is the bound after as many more steps as a trial takes, with no edge fixed.
    std::optional<double> unfixed;
    std::pair<double, Index> best{-1, -1};
    for (const auto& [score, edge] : candidates(here)) {
      double product = 1;
      for (const double to : {-1.0, 1.0}) {
        if (!gains_.is_reliable(edge, to)) {
          if (!unfixed) unfixed = packing_.try_fixing(edge, 0, trial_steps);
          gains_.record(edge, point[edge], to,
                        packing_.try_fixing(edge, to, trial_steps) - *unfixed);
        }
        product *= std::max(gains_.expected(edge, point[edge], to),
                            whole_edge * (target(goal) - bounds_.back()));
      }
      if (product > best.first) best = {product, edge};
      if (deadline.reached()) break;
    }
    if (best.second < 0) return;
    const auto start = std::make_shared<CycleStart>();
    start->state = packing_.state();
    start->bound = bounds_.back();
    start->edge = best.second;
    start->value = point[best.second];
    outcome.start = start;
    outcome.split = model_->split_of(best.second);
    const auto gain_in = [&](bool second) {
      return gains_.expected(start->edge, start->value, model_->value_in(start->edge, second));
    };
    outcome.plunge = gain_in(true) < gain_in(false) ? Plunge::second : Plunge::first;
  }

  const ProgramSubject& subject_;
  std::shared_ptr<const EdgeModel> model_;
  Judge judge_;
  CyclePacking packing_;
  CycleFinder finder_;
  PentagonFinder pentagons_;
  EdgeGains gains_;
  EdgeRounding rounding_;
  Vector bounds_;  // This lists the best bound so far after each round of the node in hand.
  double before_pentagons_ = -infinity;  // This was the bound when pentagons were last looked for.
  bool is_paused_ = false;               // This says whether the packing holds an unfinished root.
  double proving_work_ = 0;
};

}  // namespace

std::unique_ptr<NodeSolver> cycle_nodes(const ProgramSubject& subject,
                                        std::shared_ptr<const EdgeModel> model,
                                        const Options& options) {
  return std::make_unique<CycleNodes>(subject, std::move(model), options);
}

}  // namespace sgc
