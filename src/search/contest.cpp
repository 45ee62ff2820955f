#include "search/contest.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "engines/splitting/splitting.hpp"
#include "linalg/eigen.hpp"
#include "methods/proximal.hpp"
#include "methods/root_proof.hpp"
#include "methods/sparse_solve.hpp"
#include "relax/component_bounds.hpp"
#include "relax/linear/estimate.hpp"
#include "search/nodes/nodes.hpp"

namespace sgc {
namespace {

// The methods count multiply-adds, and do about this many in a second.
constexpr double method_work_per_second = 1.5e10;
// A semidefinite root takes about this many steps.
constexpr double root_steps = 200;
constexpr double most_root_steps = 600;
// A linear tree starts if its first solve looks no longer than that root, or than this many
// seconds. No trial comes before it has worked for so long.
constexpr double quick_seconds = 0.02;
// A semidefinite relaxation has less to offer the fewer variables stand in products. Its trials are
// delayed by dividing their time by the square of that share, or by this if it is larger.
constexpr double least_promise = 1.0 / 16;
// Beside a semidefinite tree, which has a stronger root, the plain solve comes this many times
// later.
constexpr double plain_delay = 8;
// A linear root is given this many seconds to finish before it is challenged.
constexpr double linear_root_grace = 0.1;
// A step on the relaxation of sparse PCA has a low rank, and takes this long for each entry.
constexpr double component_step_seconds = 2e-9;
// The plain solve gets this share of the tree's work. It comes in slices that double, since each
// ends with a proof.
constexpr double plain_share = 0.25;
// The low-rank method is so cheap that it goes first, for this many seconds.
constexpr double low_rank_head_start = 0.3;
// A plain solve that ends within this many gaps of closing the search goes on, to this share of the
// gap.
constexpr double nearly_closed_gaps = 3;
constexpr double plain_gap_share = 0.1;
// A semidefinite root wins if it closes this share of the gap that the linear tree has left.
constexpr double winning_share = 0.4;

// This returns whether the relaxation has a row for each entry of its diagonal, and no other.
bool has_only_diagonal(const Instance& instance) {
  return instance.lifting->program->rows().empty() &&
         std::ranges::all_of(instance.lifting->parts,
                             [](const LiftedPart& part) { return part.products == 0; }) &&
         instance.lifting->form != Lifted::stored;
}

// A prospect says what a semidefinite relaxation would cost, beside a linear master.
struct Prospect {
  Prospect() = default;
  explicit Prospect(const Instance& instance)
      : step_seconds(proximal_step_work(instance.problem) / method_work_per_second) {
    const Problem& relaxation = instance.problem;
    if (relaxation.blocks().empty()) return;
    const Program& program = *instance.lifting->program;
    master = linear::estimate_master(program);
    goes_first = has_only_diagonal(instance) && root_seconds() > low_rank_head_start;
    if (!relaxation.can_be_dense() || !MemoryNeed{Splitting::bytes(relaxation)}.fits()) return;
    const double share = program.has_integers() ? master.nonconvex_share : master.curved_share;
    worth = root_seconds() / std::max(share * share, least_promise);
    suits_nodes = unbounded_in_block(*instance.lifting) < 0;
  }

  double root_seconds() const { return std::max(root_steps * step_seconds, quick_seconds); }

  double step_seconds = 0;
  linear::Estimate master{};
  // A trial is worth running once the linear tree has worked for this long.
  double worth = infinity;
  bool goes_first = false;
  bool suits_nodes = false;
};

}  // namespace

const Instance& Contest::relaxation(const Deadline& deadline) {
  if (instance_->lifting->form == Lifted::none)
    instance_ = &built_.emplace(relax(subject_.program(), false, deadline));
  return *instance_;
}

// The simplex method is left a small LP, since it ends on a vertex.
Outcome Contest::solve_convex(Goal goal, const Deadline& deadline) const {
  const Program& program = *subject_.program();
  Outcome outcome;
  if (program.has_integers() || !subject_.root() ||
      (program.is_lp() && linear::estimate_master(program).seconds <= quick_seconds))
    return outcome;
  std::optional<Convexity> convexity = find_convexity(program, *subject_.root(), true, deadline);
  if (!convexity) return outcome;
  SparseSolve solve(subject_, std::move(*convexity), deadline);
  deadline.insist(solve.formulation().step_seconds());
  for (Status status = Status::running; status == Status::running && !deadline.reached();
       ++outcome.steps)
    status = solve.step(goal.gap, goal.enough(), false, deadline);
  outcome.offer(solve.solution(), goal);
  outcome.bound = solve.bound();
  outcome.evidence = {solve.argument()};
  outcome.curve = solve.curve();
  outcome.method = "interior";
  outcome.finished = outcome.curve || outcome.bound >= goal.enough();
  return outcome;
}

// The nodes of a selection cannot prove that the rows have no point, so they take over only with a
// solution. If they have been tried before, they are stuck.
Outcome Contest::solve_selection(const Goal& goal, const Options& options,
                                 const Deadline& deadline) {
  kind_ = NodeKind::linear;
  Outcome outcome;
  std::optional<Selection> found =
      std::exchange(selection_, nullptr) ? std::nullopt : find_selection(subject_, deadline);
  if (!found) return outcome;
  const auto selection = std::make_shared<const Selection>(std::move(*found));
  Task task;
  task.goal = goal;
  selection_nodes(subject_, selection, options)->solve(task, outcome, deadline);
  if (task.goal.best < infinity && outcome.bound > -infinity) {
    selection_ = selection;
    kind_ = NodeKind::support;
  } else {
    outcome.finished = false;
  }
  return outcome;
}

Outcome Contest::open(const Goal& goal, const Options& options, const Deadline& deadline) {
  Outcome outcome;
  if (!std::exchange(has_tried_convex_, true)) {
    outcome = solve_convex(goal, deadline);
    has_tried_convex_ = !deadline.reached() && !outcome.finished;
    has_convex_steps_ |= outcome.steps > 0;
    if (outcome.steps > 0) return outcome;
  }
  if (subject_.component()) {
    plan_component();
  } else if (subject_.strengthening().program->has_products()) {
    outcome = solve_selection(goal, options, deadline);
    plan(deadline);
  }
  is_open_ = true;
  hasten();
  return outcome;
}

void Contest::plan_component() {
  const Index n = subject_.component()->size();
  step_seconds_ = component_step_seconds * real(n * n);
  plain_due_ = plain_delay *
               std::max(root_steps * step_seconds_ + SymmetricEigen::seconds(n), quick_seconds);
}

// The plain solve is of the program as it stands, and the nodes are of its strengthening.
// Perspective cuts give a convex program most of what semidefinite nodes would, so such nodes get
// the least promise there.
void Contest::plan(const Deadline& deadline) {
  const bool has_plain = subject_.program()->has_products();
  const Prospect plain = has_plain ? Prospect(relaxation(deadline)) : Prospect();
  const auto& [program, pins] = subject_.strengthening();
  const Prospect nodes =
      pins.empty() || selection_ ? plain : Prospect(relax(program, false, deadline));
  step_seconds_ = nodes.step_seconds;
  if (nodes.suits_nodes && nodes.master.nonconvex_share > 0)
    challenge_due_ = has_plain && plain.master.nonconvex_share == 0
                         ? nodes.root_seconds() / least_promise
                         : nodes.worth;
  const double longest_master = pins.empty() && plain.suits_nodes ? plain.worth : challenge_due_;
  if (!selection_ && plain.master.seconds > longest_master) kind_ = NodeKind::semidefinite;
  if (kind_ != NodeKind::linear) challenge_due_ = infinity;
  plain_due_ = kind_ == NodeKind::linear ? plain.worth : plain_delay * plain.worth;
  if (plain.goes_first) plain_due_ = 0;
  if (kind_ == NodeKind::linear) plan_cycles();
}

void Contest::plan_cycles() {
  std::optional<EdgeModel> model = find_edge_model(subject_.statement());
  if (!model) return;
  edge_model_ = std::make_shared<const EdgeModel>(std::move(*model));
  kind_ = NodeKind::cycle;
  if (keeps_cycle_nodes_) challenge_due_ = infinity;
}

void Contest::begin_run(double seconds) {
  run_seconds_ = seconds;
  hasten();
}

// A run that would end before the trials are due brings them forward, if it has the time for them.
void Contest::hasten() {
  if (root_steps * step_seconds_ > plain_share * run_seconds_) return;
  for (double* due : {&plain_due_, &challenge_due_}) {
    if (*due < infinity) *due = std::min(*due, tree_work_ + run_seconds_ / 2);
  }
}

double Contest::work_until(double due) const {
  return (has_root_ || due == 0 ? due : std::max(due, linear_root_grace)) - tree_work_;
}

void Contest::count(const Outcome& outcome) {
  tree_work_ +=
      kind_ == NodeKind::semidefinite ? real(outcome.steps) * step_seconds_ : outcome.work;
  has_root_ |= outcome.finished;
  if (first_bound_ == -infinity) first_bound_ = outcome.bound;
}

bool Contest::hurry() {
  if (selection_ && std::exchange(is_open_, false)) return true;
  const double missing = work_until_due();
  if (missing < infinity) tree_work_ += std::max(missing, 0.0) + quick_seconds;
  return missing < infinity;
}

Outcome Contest::solve_plainly(Goal goal, const Options& options, const Deadline& deadline) {
  if (!plain_) {
    Options own;
    own.gap = options.gap;
    own.seed = options.seed;
    own.time_limit = std::max(deadline.remaining(), 0.0);
    if (subject_.component()) of_component_.emplace(relax_component(subject_));
    plain_ = std::make_unique<Solver>(of_component_ ? *of_component_ : *instance_, std::move(own),
                                      deadline.flag());
  }
  const double allowed = tree_work_ > 0 ? plain_share * tree_work_ : low_rank_head_start;
  const Result& result = plain_->result();
  Outcome outcome;
  outcome.steps = -result.iterations;
  while (plain_->step() == Status::running && result.work < allowed * method_work_per_second &&
         result.bound < goal.enough() && !deadline.reached()) {
  }
  if (result.solution) outcome.offer(subject_.accept(result.solution->x), goal);
  const bool near = result.bound < goal.enough() &&
                    goal.rule.between(result.bound, goal.best) < nearly_closed_gaps * goal.gap;
  outcome.steps += result.iterations;
  if (result.status == Status::optimal && near) {
    plain_->set_option("gap", fmt::format("{}", plain_gap_share * goal.gap));
    plain_->set_option("time-limit", fmt::format("{}", std::max(deadline.remaining(), 0.0)));
    plain_->set_option("max-iterations", fmt::format("{}", 2 * result.iterations));
    plain_->solve();
    outcome.steps += result.iterations;
  }
  plain_due_ = result.status == Status::running || deadline.reached()
                   ? std::max(2 * tree_work_, result.work / method_work_per_second / plain_share)
                   : infinity;
  if (result.bound > goal.floor || result.status == Status::infeasible) {
    if (const std::optional<Tree> root =
            prove_root(subject_, of_component_ ? *of_component_ : *instance_, result, deadline)) {
      outcome.bound = root->nodes[0].bound;
      outcome.evidence = root->nodes[0].evidence;
    }
  }
  outcome.method = result.method;
  outcome.finished = outcome.bound >= goal.enough();
  if (outcome.finished && has_lp_nodes()) kind_ = NodeKind::semidefinite;
  if (plain_due_ == infinity) plain_.reset();
  return outcome;
}

// Without a solution, the gap is taken to be what the linear tree has gained, and a tenth of its
// bound.
Outcome Contest::challenge(const Goal& goal, double reached, const Options& options,
                           const Deadline& deadline) {
  Task task;
  task.goal = goal;
  Outcome outcome;
  Options own = options;
  own.max_iterations = most_root_steps;
  program_nodes(subject_, own)->solve(task, outcome, deadline);
  if (outcome.finished || !deadline.reached()) challenge_due_ = infinity;
  const double enough = task.goal.enough();
  const double gap =
      enough < infinity ? enough - reached : reached - first_bound_ + 0.1 * std::abs(reached);
  const bool wins = reached == -infinity ? outcome.bound > reached
                                         : outcome.bound - reached >= winning_share * gap;
  if (wins && outcome.finished && (outcome.split || outcome.bound >= enough))
    kind_ = NodeKind::semidefinite;
  return outcome;
}

// A trial that breaks down or runs out of memory has lost, and the tree goes on.
Outcome Contest::run_trial(const Goal& goal, double reached, const Options& options,
                           const Deadline& deadline) {
  const bool plain = !is_challenge_due();
  try {
    if (!is_open_) return open(goal, options, deadline);
    return plain ? solve_plainly(goal, options, deadline)
                 : challenge(goal, reached, options, deadline);
  } catch (const Error& error) {
    if (error.code() == SGC_ERROR_INTERNAL) throw;
    if (error.code() == SGC_ERROR_TIME_LIMIT && !is_open_ && deadline.reached()) {
      has_tried_convex_ = false;
      return {};
    }
    is_open_ = true;
    (plain ? plain_due_ : challenge_due_) = infinity;
    plain_.reset();
    return {};
  }
}

}  // namespace sgc
