#include "search/linear/linear_nodes.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "search/linear/brancher.hpp"
#include "search/linear/cutter.hpp"
#include "search/linear/endless.hpp"
#include "search/linear/finder.hpp"
#include "search/linear/root.hpp"
#include "search/linear/tightener.hpp"
#include "search/linear/workshop.hpp"

namespace sgc::linear {

// This is what the root has left for every node.
struct Foundation {
  Techniques techniques;
  std::shared_ptr<const Linearisation> lp;
  ProvedBox base;
  double ceiling = infinity;  // Any of these facts and rows may rest on this ceiling.
  Stock stock{};
  PseudoCosts costs{};
  StoredBasis basis{};
  double leeway = 0;
};

namespace {

// A node is solved again this many times at most, after its box has shrunk.
constexpr int most_node_passes = 2;
// A nonconvex variable's range has shrunk once it is down to this share.
constexpr double shrunken_share = 0.5;
// Once this many nodes running have had no candidate, the next is not split, or the search might
// never end.
constexpr Index most_blind_splits = 50;
// The proof that the program is unbounded is looked for in this many nodes.
constexpr Index most_endless_tries = 20;
// A fact takes about this many bytes, with its proof.
constexpr double bytes_per_fact = 800;

class Start final : public NodeStart {
 public:
  double bytes() const override {
    return sizeof(Start) + basis.bytes() +
           (layer ? bytes_per_fact * real(std::ssize(layer->facts)) : 0);
  }

  std::shared_ptr<const Linearisation> lp;
  LayerPtr layer;
  StoredBasis basis;
  double ceiling = infinity;  // Any of these facts and rows may rest on this ceiling.
  double value = 0;           // This is the value of the parent's master.
  Branching choice{};
};

class LinearNodes final : public NodeSolver {
 public:
  LinearNodes(const ProgramSubject& subject, const Options& options,
              std::shared_ptr<Commons> commons)
      : subject_(subject),
        options_(options),
        techniques_(Techniques::without(options.without)),
        commons_(std::move(commons)) {}

  void solve(Task& task, Outcome& outcome, const Deadline& deadline) override {
    outcome.method = "kelley";
    try {
      begin(task, outcome, deadline);
      if (founded_ && !shop().is_closed()) solve_node(task);
    } catch (const Error& error) {
      if (error.code() != SGC_ERROR_TIME_LIMIT && error.code() != SGC_ERROR_NUMERICAL) throw;
      // The parts may have been left halfway through a change.
      parts_.reset();
      outcome.trouble = error.what();
      outcome.finished = error.code() == SGC_ERROR_NUMERICAL;
    }
    outcome.finished |= outcome.bound >= task.goal.enough();
    if (!parts_) return;
    outcome.finished |= shop().is_closed() || outcome.split || (founded_ && !deadline.reached());
    outcome.work = shop().work() - std::exchange(parts_->reported_work, shop().work());
    const Index pivots = shop().master.simplex().pivots();
    outcome.steps = pivots - std::exchange(parts_->reported_pivots, pivots);
  }

 private:
  struct Parts {
    Parts(const LinearNodes& owner, const Foundation& from)
        : lp(from.lp),
          shop(owner.subject_, *lp, from.base, from.techniques, owner.options_.keep_proof),
          cutter(shop, parse_gauge(owner.options_.gauge == "adaptive" ? "1" : owner.options_.gauge),
                 from.stock),
          brancher(shop, from.costs),
          finder(shop, cutter, brancher, owner.options_.whole_seed()),
          root(shop, cutter, finder, from.basis),
          ceiling(from.ceiling) {
      shop.master.give_leeway(from.leeway);
    }

    std::shared_ptr<const Linearisation> lp;
    Workshop shop;
    Cutter cutter;
    Brancher brancher;
    Finder finder;
    Root root;
    double ceiling;  // The base and the rows may rest on this ceiling.
    double reported_work = 0;
    Index reported_pivots = 0;
  };

  Workshop& shop() { return parts_->shop; }
  bool suits(double ceiling, const Goal& goal) const {
    return subject_.bound_at(ceiling) >= goal.enough();
  }

  // This builds the parts for a root that nobody has solved, unless propagation refutes it.
  bool set_up(const Goal& goal, Outcome& outcome, const Deadline& deadline) {
    const auto& [box, refutation] = subject_.root_region();
    std::optional<Domain> domain;
    if (box)
      domain.emplace(subject_, *box, techniques_.has(Technique::propagation), true).propagate_all();
    if (const ArgumentPtr& proof = domain ? domain->refutation() : refutation) {
      outcome.bound = subject_.bound_of(*proof);
      outcome.evidence = {proof};
      return false;
    }
    const auto lp =
        std::make_shared<Linearisation>(subject_, domain->ranges(), techniques_, deadline);
    parts_ = std::make_unique<Parts>(
        *this,
        Foundation{techniques_, lp, domain->box(), infinity, {}, PseudoCosts(lp->variables())});
    shop().begin(goal, outcome, deadline);
    return true;
  }

  // What rests on a ceiling is given up if the goal has come to ask for more than that.
  void begin(const Task& task, Outcome& outcome, const Deadline& deadline) {
    if (parts_ && !suits(std::min(parts_->ceiling, shop().ceiling()), task.goal)) parts_.reset();
    founded_ = founded_ && parts_;
    if (founded_) return shop().begin(task.goal, outcome, deadline);
    const std::lock_guard lock(commons_->mutex);
    if (const auto& known = commons_->foundation;
        known && known->techniques == techniques_ && suits(known->ceiling, task.goal)) {
      parts_ = std::make_unique<Parts>(*this, *known);
      parts_->cutter.fill_master();
      shop().begin(task.goal, outcome, deadline);
      founded_ = true;
    } else if (parts_ || set_up(task.goal, outcome, deadline)) {
      shop().begin(task.goal, outcome, deadline);
      if (task.solution) parts_->finder.know(*task.solution);
      shop().pause = shop().work() + task.most_work;
      founded_ = parts_->root.solve();
      shop().pause = infinity;
      commons_->root_bound = outcome.bound;
      if (!founded_) return;
      commons_->foundation = std::make_shared<Foundation>(Foundation{
          techniques_, parts_->lp, shop().prover.base(), shop().ceiling(), parts_->cutter.stock(),
          parts_->brancher.costs(), parts_->root.basis(), shop().master.leeway()});
    }
  }

  // A node without a start of its own is reached from the root.
  const Start* enter(const Task& task) {
    const auto* start = dynamic_cast<const Start*>(task.start.get());
    if (start != nullptr && (start->lp != parts_->lp || !suits(start->ceiling, task.goal)))
      start = nullptr;
    Domain& domain = shop().domain;
    domain.go_to(start != nullptr ? start->layer : nullptr);
    const Index depth = std::ssize(task.path);
    for (Index k = start != nullptr ? depth - 1 : 0; k < depth; ++k)
      domain.assume(task.path[k].first, task.path[k].second, k + 1);
    if (start != nullptr) parts_->ceiling = std::min(parts_->ceiling, start->ceiling);
    if (domain.propagate()) {
      shop().master.load(domain.ranges());
      const StoredBasis& basis = start != nullptr ? start->basis : parts_->root.basis();
      if (!basis.places.empty()) shop().master.restore(basis);
      shop().master.purge();
    }
    return start;
  }

  // This returns whether the box has changed so that the master would gain by another solve.
  bool has_moved_on() {
    const Bounds& before = shop().master.box();
    const Bounds& now = shop().domain.ranges();
    for (Index j = 0; j < std::ssize(now); ++j) {
      if (now[j] == before[j]) continue;
      if (now[j].excess(shop().master.point()[j]) > feasibility_tolerance * shop().lp.sizes()[j] ||
          (shop().lp.is_nonconvex(j) &&
           now[j].upper - now[j].lower < shrunken_share * (before[j].upper - before[j].lower) &&
           parts_->cutter.is_integral()))
        return true;
    }
    return false;
  }

  void solve_node(const Task& task) {
    if (task.solution) parts_->finder.know(*task.solution);
    shop().inherited = task.bound;
    parts_->root.review();
    if (shop().is_closed()) return;
    const Start* start = enter(task);
    const auto learn_gain = [&](double value) {
      if (start != nullptr)
        parts_->brancher.costs().record(start->choice, task.path.back().second,
                                        std::min(value, shop().cutoff()) - start->value);
      start = nullptr;
    };
    LpOutcome ending = LpOutcome::failed;
    for (int pass = 0; shop().survives(); ++pass) {
      ending = parts_->cutter.solve(shop().domain.ranges(), Cutter::node_effort);
      if (ending == LpOutcome::optimal || ending == LpOutcome::cut_short)
        learn_gain(shop().value());
      if (!shop().conclude(ending)) break;
      if (parts_->cutter.is_integral()) parts_->finder.try_point(shop().master.point());
      if (!shop().conclude(ending) || !fix_by_reduced_costs(shop()) || pass == most_node_passes ||
          !has_moved_on())
        break;
    }
    if (!shop().survives()) return learn_gain(shop().is_closed() ? infinity : not_a_number);
    const double best = shop().goal.best;
    branch(ending);
    // A solution that came after the rounds may close a node that cannot be split.
    if (!shop().outcome->split && !shop().outcome->curve && shop().goal.best < best &&
        shop().survives())
      shop().conclude(parts_->cutter.solve(shop().domain.ranges(), Cutter::node_effort));
  }

  void branch(LpOutcome ending) {
    Outcome& outcome = *shop().outcome;
    Brancher& brancher = parts_->brancher;
    const bool has_point = ending == LpOutcome::optimal || ending == LpOutcome::unbounded;
    const Vector point = has_point ? shop().master.point() : Vector();
    const Vector ray = ending == LpOutcome::unbounded ? parts_->cutter.ray() : Vector();
    const auto start = std::make_shared<Start>();
    start->value = ending == LpOutcome::optimal ? shop().value() : -infinity;
    start->basis = shop().master.store();
    std::vector<Branching> candidates =
        has_point ? brancher.candidates() : std::vector<Branching>();
    if (has_point && candidates.empty()) parts_->finder.improve(point, true);
    if (has_point) parts_->finder.search_from(point, false);
    if (ending == LpOutcome::unbounded && endless_tries_++ < most_endless_tries) {
      if (endless_tries_ == 1 && techniques_.has(Technique::neighbourhood))
        parts_->finder.search_near_origin();
      if (const Vector& solution = parts_->finder.incumbent(); !solution.empty())
        outcome.curve = find_endless_descent(shop(), solution, ray);
    }
    if (outcome.curve || !shop().survives()) return;
    blind_splits_ = candidates.empty() ? blind_splits_ + 1 : 0;
    std::optional<Branching> choice;
    if (!candidates.empty()) choice = brancher.choose(std::move(candidates), start->value);
    if (!choice && blind_splits_ <= most_blind_splits) choice = brancher.blind_choice(point);
    if (!choice || ending == LpOutcome::unbounded)
      outcome.trouble = trouble_of(shop(), ending, ray);
    if (!choice) return;
    start->lp = parts_->lp;
    start->layer = shop().domain.seal();
    start->ceiling = std::min(parts_->ceiling, shop().ceiling());
    start->choice = *choice;
    outcome.split = choice->split;
    outcome.plunge = choice->second_first ? Plunge::second : Plunge::first;
    outcome.start = start;
  }

  const ProgramSubject& subject_;
  Options options_;
  Techniques techniques_;
  std::shared_ptr<Commons> commons_;
  std::unique_ptr<Parts> parts_;
  bool founded_ = false;  // This says whether the parts have the root behind them.
  Index blind_splits_ = 0;
  Index endless_tries_ = 0;
};

}  // namespace

std::unique_ptr<NodeSolver> linear_nodes(const ProgramSubject& subject, const Options& options,
                                         std::shared_ptr<Commons> commons) {
  return std::make_unique<LinearNodes>(subject, options, std::move(commons));
}

}  // namespace sgc::linear
