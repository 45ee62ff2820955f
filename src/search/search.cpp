#include "search/search.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>

#include "base/common_notes.hpp"
#include "base/deadline.hpp"
#include "base/error.hpp"
#include "base/flag.hpp"
#include "base/gap.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "model/choices.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "proof/subject.hpp"
#include "proof/tree.hpp"
#include "relax/program_subject.hpp"
#include "search/node_solver.hpp"
#include "search/nodes/nodes.hpp"

namespace sgc {
namespace {

constexpr double checkpoint_seconds = 30;
constexpr double bytes_per_megabyte = 1 << 20;
// The program's own start may take this share of the time limit.
constexpr double start_share = 0.2;
// This many earlier solutions are kept, in case a bound refutes the later ones.
constexpr Index most_superseded = 4;

}  // namespace

Search::Search(const Instance& instance) {
  if (const std::shared_ptr<const Program> program = instance.searched_program()) {
    const auto subject = std::make_shared<const ProgramSubject>(program);
    program_ = subject.get();
    subject_ = subject;
    commons_ = std::make_shared<linear::Commons>();
    contest_.emplace(*subject, instance);
    size_ = subject->objective_size();
  } else {
    const Problem& problem = instance.problem;
    problem.require_dense("the search");
    const std::shared_ptr<const RelaxedSubject> subject = conic_subject(problem);
    conic_ = subject.get();
    subject_ = subject;
    has_integers_ = !problem.integers().empty();
    problem.for_each_cost([&](Index, double cost) { size_ = std::max(size_, std::abs(cost)); });
  }
  frontier_.reopen(infinity);
}

NodeKind Search::node_kind() const {
  if (!contest_ ||
      (options_.nodes == "semidefinite" && program_->strengthening().program->has_products()))
    return NodeKind::semidefinite;
  return options_.nodes == "linear" ? NodeKind::linear : contest_->kind();
}

const char* Search::node_kind_name() const {
  if (has_contest() && contest_->is_convex_root()) return "convex";
  return node_kind_names[static_cast<int>(node_kind())];
}

Goal Search::goal() const {
  const double sign = subject_->sign();
  return {subject_.get(),
          GapRule(std::min(size_, 1.0)),
          options_.gap,
          std::fmin(sign * options_.cutoff, infinity),
          solution() ? sign * solution()->value : infinity,
          frontier_.bound()};
}

double Search::gap() const {
  return solution() && bound() > -infinity ? goal().rule.between(bound(), goal().best)
                                           : not_a_number;
}

void Search::require_proofs() const {
  if (!proofs_kept_)
    fail(SGC_ERROR_STATE, "the search has no certificate, because the option keep-proof was off");
}

const Tree& Search::proved_tree() const {
  require_proofs();
  return frontier_.tree();
}

std::unique_ptr<NodeSolver> Search::hire(Index member, NodeKind kind) const {
  Options options = options_;
  options.seed += real(member);
  options.threads = 1;
  if (kind == NodeKind::linear) return linear::linear_nodes(*program_, options, commons_);
  if (kind == NodeKind::cycle && contest_)
    return cycle_nodes(*program_, contest_->edge_model(), options);
  if (kind == NodeKind::support && contest_)
    return program_->component() ? support_nodes(*program_)
                                 : selection_nodes(*program_, contest_->selection(), options);
  return box_solver(options);
}

std::unique_ptr<BoxSolver> Search::box_solver(const Options& options) const {
  return conic_ != nullptr ? conic_nodes(*conic_, options) : program_nodes(*program_, options);
}

void Search::stop_crew() {
  if (!crew_) return;
  const bool asked = cancelled_.exchange(true);
  crew_.reset();
  if (contest_) contest_->end_run();
  cancelled_.store(asked);
}

// The nodes that were in hand go back to the queue.
void Search::leave_run() {
  if (!crew_) return;
  stop_crew();
  status_ = Status::interrupted;
  frontier_.reopen(goal().enough());
}

void Search::set_option(std::string_view name, std::string_view value) {
  Options changed = options_;
  sgc::set_option(changed, Scope::search, name, value);
  leave_run();
  const double enough = goal().enough();
  options_ = std::move(changed);
  if (goal().enough() > enough) frontier_.reopen(goal().enough());
}

void Search::keep(std::optional<Solution> found) {
  if (!found || !goal().is_improved_by(subject_->sign() * found->value)) return;
  if (std::ssize(superseded_) >= most_superseded) superseded_.erase(superseded_.begin());
  if (const std::optional<Solution>& last = solution()) superseded_.push_back(*last);
  shared_solution_ = std::make_shared<Vector>(found->x);
  frontier_.solution() = std::move(found);
}

// The leaves that a refuted solution has closed open again, so no node may be in hand. This returns
// whether any solution was dropped.
bool Search::drop_refuted_solutions() {
  const auto is_refuted = [&] { return solution() && goal().refutes(goal().best); };
  if (!is_refuted()) return false;
  add_once(notes_, refuted_solution_note);
  while (is_refuted()) {
    frontier_.solution().reset();
    if (superseded_.empty()) break;
    frontier_.solution() = std::move(superseded_.back());
    superseded_.pop_back();
  }
  frontier_.reopen(goal().enough());
  return true;
}

Index Search::variables() const {
  return program_ != nullptr ? as_stated(*program_->program()).variables() : subject_->variables();
}

bool Search::offer(View given) { return offer(given, Deadline(options_.seconds(), &cancelled_)); }

bool Search::offer(View given, const Deadline& deadline) {
  require(std::ssize(given) == variables(), "size is {}, and the search has {} variables",
          given.size(), variables());
  const Vector x = program_ != nullptr ? with_added_variables(*program_->program(), given)
                                       : Vector(given.begin(), given.end());
  bool feasible = false;
  const auto take = [&](std::optional<Solution> found) {
    feasible |= found && !goal().refutes(subject_->sign() * found->value);
    keep(std::move(found));
  };
  const Goal aim = goal();
  take(subject_->accept(x));
  take(box_solver(options_)->repair(x, aim, deadline));
  return feasible;
}

void Search::merge(Tree tree) {
  leave_run();
  // A search that has done nothing takes a piece as it is.
  const Node& root = frontier_.tree().nodes[0];
  const bool fresh = root.is_leaf() && root.bound == -infinity && frontier_.waiting() == 1;
  keep(std::move(tree.solution));
  if (contest_ &&
      std::ranges::any_of(tree.nodes, [](const Node& node) { return node.split.partner >= 0; }))
    contest_->keep_cycle_nodes();
  frontier_.merge(tree, goal().enough(), !fresh);
  drop_refuted_solutions();
  before_contest_ = frontier_.tree();
}

bool Search::hand_out(const std::function<void(const Tree&)>& deliver) {
  require_proofs();
  leave_run();
  frontier_.prune(goal().enough());
  if (frontier_.waiting() == 0) return false;
  deliver(frontier_.piece());
  frontier_.take_weakest();
  before_contest_ = frontier_.tree();
  return true;
}

void Search::begin() {
  require(options_.keep_proof || options_.checkpoint == "none",
          "a checkpoint needs the option keep-proof");
  if (options_.nodes == "semidefinite" && contest_)
    contest_->relaxation(Deadline()).problem.require_dense("a semidefinite node");
  deadline_ = Deadline(options_.seconds(), &cancelled_);
  if (program_ != nullptr && !solution() && !program_->program()->start().empty()) {
    Vector start = program_->program()->start();
    start.resize(variables());
    offer(start, Deadline(start_share * options_.seconds(), &cancelled_));
  }
  frontier_.reopen(goal().enough());
  crew_ = std::make_unique<Crew>(
      options_.thread_count(), [this](Index member, NodeKind kind) { return hire(member, kind); });
  if (contest_) contest_->begin_run(options_.seconds());
  status_ = Status::running;
  nodes_ = iterations_ = 0;
  next_checkpoint_ = 0;
  trouble_.clear();
  notes_.clear();
}

void Search::record(Outcome outcome) {
  // Another thread's bound may have refuted the solution with which this node was closed.
  if (outcome.solution && !outcome.split &&
      goal().refutes(subject_->sign() * outcome.solution->value))
    outcome.finished = false;
  keep(std::move(outcome.solution));
  nodes_ += outcome.finished ? 1 : 0;
  iterations_ += outcome.steps;
  if (outcome.steps > 0 || outcome.work > 0) method_ = outcome.method;
  if (!outcome.trouble.empty()) trouble_ = outcome.trouble;
  proofs_kept_ &= options_.keep_proof;
  if (outcome.curve) frontier_.curve() = std::move(outcome.curve);
  if (contest_) contest_->count(outcome);
  frontier_.record(std::move(outcome), goal().enough(), options_.keep_proof);
}

// A trial's bound holds for the root. If its kind of node has won, the tree starts again from
// there.
void Search::run_trial() {
  const NodeKind kind = node_kind();
  const bool alone = before_contest_.nodes.size() == 1;
  Outcome outcome = contest_->run_trial(goal(), alone ? bound() : commons_->root_bound.load(),
                                        options_, deadline_);
  keep(std::exchange(outcome.solution, std::nullopt));
  if (outcome.finished && !outcome.split && (outcome.curve || outcome.bound >= goal().enough()) &&
      alone && frontier_.tree().nodes.size() == 1 && frontier_.waiting() > 0) {
    frontier_.take_weakest();
    return record(std::move(outcome));
  }
  if (node_kind() != kind) {
    if (kind == NodeKind::support && bound() > outcome.bound) abandoned_ = frontier_.tree();
    Frontier again;
    again.solution() = solution();
    again.merge(before_contest_, goal().enough(), false);
    frontier_ = std::move(again);
    if (alone && frontier_.waiting() > 0) {
      frontier_.take_weakest();
      return record(std::move(outcome));
    }
  }
  iterations_ += outcome.steps;
  if (outcome.steps > 0 && contest_->is_convex_root()) method_ = outcome.method;
  if (outcome.curve) frontier_.curve() = std::move(outcome.curve);
  if (outcome.bound > bound())
    frontier_.merge(
        {.nodes = {{.bound = outcome.bound, .evidence = outcome.evidence, .elsewhere = true}},
         .solution = {}},
        goal().enough());
  drop_refuted_solutions();
}

// Past the memory limit the search dives, and so do semidefinite nodes until there is a solution. A
// trial waits until no node is in hand.
Status Search::advance() {
  const auto may_go_on = [&] {
    frontier_.prune(goal().enough());
    return frontier_.waiting() > 0 && !frontier_.curve() && !deadline_.reached() &&
           !(real(nodes_ + crew_->busy()) >= options_.max_nodes);
  };
  const auto is_trial_due = [&] { return has_contest() && contest_->is_due(); };
  if (crew_->busy() == 0 && may_go_on() && is_trial_due()) {
    run_trial();
    return Status::running;
  }
  while (may_go_on() && crew_->has_room() && !is_trial_due()) {
    const bool dives = (!solution() && node_kind() == NodeKind::semidefinite) ||
                       frontier_.bytes() > bytes_per_megabyte * options_.memory_limit;
    Task task = frontier_.take(goal().enough(), dives);
    task.kind = node_kind();
    if (has_contest()) task.most_work = contest_->work_until_due();
    task.solution = shared_solution_;
    task.goal = goal();
    crew_->give(std::move(task), deadline_);
  }
  if (crew_->busy() == 0) {
    if (drop_refuted_solutions()) return Status::running;
    const Status status = ending();
    if (status != Status::stalled || !has_contest() || deadline_.reached() || !contest_->hurry())
      return status;
    run_trial();
    return Status::running;
  }
  record(crew_->take());
  if (crew_->busy() == 0) drop_refuted_solutions();
  return Status::running;
}

Status Search::ending() const {
  const Goal aim = goal();
  if (frontier_.tree().curve) return Status::unbounded;
  if (!solution() && frontier_.bound() == infinity) return Status::infeasible;
  if (solution() && bound() >= aim.within_gap()) return Status::optimal;
  if (frontier_.waiting() == 0)
    return frontier_.is_stuck(aim.enough()) ? Status::stalled : Status::cutoff;
  if (deadline_.cancelled()) return Status::interrupted;
  return real(nodes_) >= options_.max_nodes ? Status::node_limit : Status::time_limit;
}

void Search::explain() {
  const Goal aim = goal();
  if (!has_integers_) {
    add_once(notes_,
             "the problem has no integer variable, so the search is of the semidefinite program as "
             "it stands");
  }
  if (conic_ != nullptr && options_.nodes == "linear")
    add_once(notes_, "linear nodes need a quadratic program, so these were semidefinite");
  if (status_ == Status::optimal && aim.rule.at_zero(bound(), aim.best)) {
    add_once(notes_, absolute_gap_note);
  }
  if (status_ == Status::stalled)
    add_once(notes_, "no split can help a node whose bound falls short");
  if (!trouble_.empty() && status_ != Status::unbounded &&
      (status_ == Status::stalled || bound() == -infinity))
    add_once(notes_, "in a node, " + trouble_);
  if (!solution() && status_ != Status::infeasible && status_ != Status::cutoff &&
      status_ != Status::unbounded)
    add_once(notes_, "no solution was found");
}

// A checkpoint that cannot be written should not cost the search.
void Search::checkpoint() {
  if (options_.checkpoint == "none" || !on_checkpoint) return;
  try {
    on_checkpoint(proved_tree(), options_.checkpoint);
  } catch (const Error& error) {
    add_once(notes_, fmt::format("a checkpoint was not written: {}", error.what()));
  }
  next_checkpoint_ = deadline_.elapsed() + checkpoint_seconds;
}

void Search::finish(Status status) {
  if (crew_->busy() > 0) leave_run();
  stop_crew();
  if (const std::optional<Tree> earlier = std::exchange(abandoned_, std::nullopt);
      earlier && earlier->bound() > bound())
    frontier_.merge(*earlier, goal().enough());
  drop_refuted_solutions();
  cancelled_.store(false);
  status_ = status;
  explain();
}

Status Search::step() {
  const Flag flag(busy_);
  try {
    if (!crew_) begin();
    const Index before = nodes_;
    Status status = advance();
    while (status == Status::running && nodes_ == before && !deadline_.reached())
      status = advance();
    if (status != Status::running) {
      finish(status);
    } else if (deadline_.elapsed() >= next_checkpoint_) {
      checkpoint();
    }
    seconds_ = deadline_.elapsed();
    if (on_progress && on_progress() && status == Status::running) finish(Status::interrupted);
  } catch (...) {
    leave_run();
    throw;
  }
  return status_;
}

Status Search::solve() {
  while (step() == Status::running) {
  }
  return status_;
}

}  // namespace sgc
