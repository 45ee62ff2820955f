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
#include "model/problem.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "proof/subject.hpp"
#include "proof/tree.hpp"
#include "relax/program_subject.hpp"
#include "search/boundedness.hpp"
#include "search/node_solver.hpp"
#include "search/nodes/nodes.hpp"

namespace sgc {
namespace {

constexpr double checkpoint_seconds = 30;
constexpr double bytes_per_megabyte = 1 << 20;
// This many earlier solutions are kept, in case a bound refutes the later ones.
constexpr Index most_superseded = 4;

}  // namespace

Search::Search(const std::shared_ptr<const Program>& program) {
  const auto subject = std::make_shared<const ProgramSubject>(program);
  subject_ = subject;
  make_solver_ = [subject](const Options& options) { return program_nodes(*subject, options); };
  if (const std::optional<Bounds>& root = subject->root()) require_bounds(*program, *root);
  for (const Monomial& term : program->objective()) size_ = std::max(size_, std::abs(term.value));
  frontier_.reopen(infinity);
}

Search::Search(const Problem& problem) : has_integers_(!problem.integers().empty()) {
  const std::shared_ptr<const RelaxedSubject> subject = conic_subject(problem);
  subject_ = subject;
  make_solver_ = [subject](const Options& options) { return conic_nodes(*subject, options); };
  problem.for_each_cost([&](Index, double cost) { size_ = std::max(size_, std::abs(cost)); });
  frontier_.reopen(infinity);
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

std::unique_ptr<NodeSolver> Search::hire(Index member) const {
  Options options = options_;
  options.seed += real(member);
  options.threads = 1;
  return make_solver_(options);
}

void Search::stop_crew() {
  if (!crew_) return;
  const bool asked = cancelled_.exchange(true);
  crew_.reset();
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
  frontier_.solution() = std::move(found);
}

// The leaves that such a solution has closed open again, so no node may be in hand. Returns whether
// any was dropped.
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

bool Search::offer(View x) {
  require(std::ssize(x) == subject_->variables(), "size is {}, and the search has {} variables",
          x.size(), subject_->variables());
  bool feasible = false;
  const auto take = [&](std::optional<Solution> found) {
    feasible |= found && !goal().refutes(subject_->sign() * found->value);
    keep(std::move(found));
  };
  const Goal aim = goal();
  take(subject_->accept(x));
  take(hire(0)->repair(x, aim, Deadline(options_.seconds(), &cancelled_)));
  return feasible;
}

void Search::merge(Tree tree) {
  leave_run();
  // A search that has done nothing takes a piece as it is.
  const Node& root = frontier_.tree().nodes[0];
  const bool fresh = root.is_leaf() && root.bound == -infinity && frontier_.waiting() == 1;
  keep(std::move(tree.solution));
  frontier_.merge(tree, goal().enough(), !fresh);
  drop_refuted_solutions();
}

bool Search::hand_out(const std::function<void(const Tree&)>& deliver) {
  require_proofs();
  leave_run();
  frontier_.prune(goal().enough());
  if (frontier_.waiting() == 0) return false;
  deliver(frontier_.piece());
  frontier_.take(false);
  return true;
}

void Search::begin() {
  require(options_.keep_proof || options_.checkpoint == "none",
          "a checkpoint needs the option keep-proof");
  deadline_ = Deadline(options_.seconds(), &cancelled_);
  frontier_.reopen(goal().enough());
  crew_ =
      std::make_unique<Crew>(options_.thread_count(), [&](Index member) { return hire(member); });
  status_ = Status::running;
  nodes_ = iterations_ = 0;
  next_checkpoint_ = 0;
  trouble_.clear();
  notes_.clear();
}

void Search::record(Outcome outcome) {
  keep(std::move(outcome.solution));
  nodes_ += outcome.finished ? 1 : 0;
  iterations_ += outcome.steps;
  if (outcome.steps > 0) method_ = outcome.method;
  if (!outcome.trouble.empty()) trouble_ = outcome.trouble;
  proofs_kept_ &= options_.keep_proof;
  frontier_.record(std::move(outcome), goal().enough(), options_.keep_proof);
}

// The weakest bound comes first. Until there is a solution, and past the memory limit, the search
// dives.
Status Search::advance() {
  frontier_.prune(goal().enough());
  while (crew_->has_room() && frontier_.waiting() > 0 && !deadline_.reached() &&
         !(real(nodes_ + crew_->busy()) >= options_.max_nodes)) {
    Task task = frontier_.take(!solution() ||
                               frontier_.bytes() > bytes_per_megabyte * options_.memory_limit);
    task.goal = goal();
    crew_->give(std::move(task), deadline_);
  }
  if (crew_->busy() == 0) return ending();
  record(crew_->take());
  if (crew_->busy() == 0) drop_refuted_solutions();
  return Status::running;
}

Status Search::ending() const {
  const Goal aim = goal();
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
  if (status_ == Status::optimal && aim.rule.at_zero(bound(), aim.best)) {
    add_once(notes_, absolute_gap_note);
  }
  if (status_ == Status::stalled)
    add_once(notes_, "no split can help a node whose bound falls short");
  if (!trouble_.empty() && (status_ == Status::stalled || bound() == -infinity))
    add_once(notes_, "in a node, " + trouble_);
  if (!solution() && status_ != Status::infeasible && status_ != Status::cutoff)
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
  drop_refuted_solutions();
  cancelled_.store(false);
  status_ = status;
  explain();
}

Status Search::step() {
  const Flag flag(busy_);
  try {
    if (!crew_) begin();
    const Status status = advance();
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
