#include "methods/solver.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <memory>
#include <new>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/flag.hpp"
#include "base/types.hpp"
#include "cuts/oracle/oracle.hpp"
#include "methods/automatic.hpp"
#include "methods/notes.hpp"
#include "methods/options.hpp"
#include "methods/run.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/relaxation.hpp"

namespace sgc {
namespace {

// The end of a run rounds from this many starts. Each costs about as much as one step.
constexpr Index final_starts = 40;

}  // namespace

Solver::Solver(const Instance& instance, const Solver& other)
    : problem_(instance.problem),
      lifting_(instance.lifting.get()),
      options_(other.options_),
      result_(other.result_),
      memory_(other.memory_),
      method_is_set_(other.method_is_set_),
      aggregated_(other.aggregated_) {
  other.remember(memory_);
  if (result_.status == Status::running) result_.status = Status::interrupted;
}

void Solver::remember(Memory& memory) const {
  if (!method_) return;
  method_->remember(memory);
  if (auto pool = method_->pool()) memory.cuts = std::move(*pool);
}

void Solver::leave_run() {
  remember(memory_);
  method_.reset();
  run_.reset();
  if (result_.status == Status::running) result_.status = Status::interrupted;
}

void Solver::set_option(std::string_view name, std::string_view value) {
  Options changed = options_;
  sgc::set_option(changed, Scope::solver, name, value);
  leave_run();
  options_ = std::move(changed);
  method_is_set_ |= name == "method";
}

std::string Solver::option(std::string_view name) const {
  const bool chosen = name == "method" && !method_is_set_ && !result_.method.empty();
  return chosen ? std::string(result_.method) : get_option(options_, Scope::solver, name);
}

void Solver::set_oracle(std::optional<OracleSettings> oracle) {
  leave_run();
  options_.oracle = std::move(oracle);
}

void Solver::reset() {
  method_.reset();
  run_.reset();
  result_ = {};
  memory_ = {};
  aggregated_ = false;
}

void Solver::check_unchanged() const {
  if (!current() && result_.status != Status::unsolved) {
    fail(SGC_ERROR_STATE, "the problem has changed since it was solved");
  }
}

const Multipliers& Solver::multipliers() const {
  check_unchanged();
  if (!result_.multipliers) fail(SGC_ERROR_STATE, "no solve has produced multipliers yet");
  return *result_.multipliers;
}

std::vector<BlockCut> Solver::cuts() const {
  std::vector<BlockCut> cuts = method_ ? method_->pool().value_or(memory_.cuts) : memory_.cuts;
  if (!aggregated_ || !current() || result_.status == Status::infeasible || !result_.multipliers)
    return cuts;
  const Domain domain(problem_);
  std::ranges::move(Certifier(problem_, domain).aggregated_cuts(*result_.multipliers),
                    std::back_inserter(cuts));
  return cuts;
}

void Solver::import_cuts(std::span<const BlockCut> cuts) {
  for (const auto& [block, cut] : cuts) {
    require(cut->order() == problem_.block(block).order,
            "a cut has order {}, and its block {} has order {}", cut->order(), block,
            problem_.block(block).order);
  }
  leave_run();
  memory_.cuts.reserve(memory_.cuts.size() + cuts.size());
  for (const BlockCut& cut : cuts) {
    if (cut.cut->frobenius_norm() > 0) memory_.cuts.push_back(cut);
  }
}

// What was found about an unchanged problem still holds.
Result Solver::next_result() {
  Result next{.status = Status::running, .sign = problem_.sign(), .revision = problem_.revision()};
  if (!options_.warm_start || !current() || !result_.certified()) return next;
  next.bound = result_.bound;
  next.method = result_.method;
  next.multipliers = std::move(result_.multipliers);
  next.argument = std::move(result_.argument);
  next.solution = std::move(result_.solution);
  if (result_.status == Status::optimal && result_.gap() <= options_.gap) {
    next.primal = result_.primal;
    next.size = result_.size;
  }
  return next;
}

void Solver::begin(const Deadline& deadline) {
  leave_run();
  const MethodEntry& method = find_method(options_.method);
  if (method.has_pool && options_.warm_start) memory_.cuts = cuts();
  if (!options_.warm_start && result_.status != Status::unsolved) memory_ = {};
  result_ = next_result();
  aggregated_ = !method.has_pool;
  run_ = std::make_unique<Run>(problem_, lifting_, options_, result_, deadline);
  run_->method =
      method.name == "auto" ? opening_offer(*run_, memory_, deadline).first : method.name;
  if (!result_.certified()) result_.method = run_->method;
  if (options_.max_iterations == 0 || run_->objective_is_constant()) run_->certify({}, deadline);
  if (options_.max_iterations != 0) method_ = method.start(*run_, memory_, deadline);
}

Status Solver::enforce_limits(const Deadline& deadline) const {
  if (run_ && run_->past_cutoff()) return Status::cutoff;
  if (deadline.cancelled()) return Status::interrupted;
  if (real(result_.iterations) >= options_.max_iterations) return Status::iteration_limit;
  return deadline.reached() ? Status::time_limit : Status::running;
}

Status Solver::advance(const Deadline& deadline) {
  try {
    if (!method_) begin(deadline);
    const Status status = method_ ? method_->advance(deadline) : Status::running;
    if (status == Status::optimal && run_->past_cutoff()) return Status::cutoff;
    return status == Status::running ? enforce_limits(deadline) : status;
  } catch (const std::bad_alloc&) {
    if (!run_ || run_->reserved().bytes == 0) throw;
    method_.reset();
    run_->reserved().fail();
  } catch (const Error& error) {
    if (error.code() == SGC_ERROR_TIME_LIMIT) {
      return deadline.cancelled() ? Status::interrupted : Status::time_limit;
    }
    // A bound that is already proved should not be lost to a breakdown.
    if (error.code() != SGC_ERROR_NUMERICAL || result_.iterations == 0) throw;
    result_.notes.emplace_back(error.what());
    method_.reset();
    memory_.start.reset();
    return Status::stalled;
  }
}

void Solver::finish(Status status, const Deadline& deadline) {
  result_.status = status;
  cancelled_.store(false);
  if (status == Status::infeasible || status == Status::unbounded) {
    result_.bound = -infinity;
    result_.estimate = result_.primal = not_a_number;
    method_.reset();
    memory_.start.reset();  // The iterate has diverged.
  }
  if (method_ && (status == Status::time_limit || status == Status::iteration_limit ||
                  status == Status::interrupted))
    method_->conclude();
  if (run_) {
    const bool is_solved = result_.argument && result_.primal == run_->solution_value() &&
                           result_.gap() <= options_.gap;
    const bool worth_rounding = status != Status::cutoff && !is_solved &&
                                (result_.solution || lifting_ != nullptr) &&
                                status != Status::infeasible && status != Status::unbounded;
    run_->round(worth_rounding ? final_starts : 0, deadline);
    // A method that has just taken over may be far from what is already known.
    if (result_.certified() && result_.estimate > run_->solution_value())
      result_.estimate = std::max(run_->solution_value(), result_.bound);
    explain(*run_, deadline);
  }
  leave_run();
}

void Solver::report() {
  if (!on_log) return;
  const auto show = [&](double value) {
    return std::isfinite(value) ? fmt::format("{:.9g}", result_.sign * value) : "none";
  };
  on_log(fmt::format("iteration {}: bound {}, estimate {}, primal {}, {:.2f} s", result_.iterations,
                     show(result_.bound), show(result_.estimate), show(result_.primal),
                     result_.seconds));
  for (const std::string& note : result_.notes) on_log("note: " + note);
}

Status Solver::step() {
  const Flag flag(busy_);
  if (method_ && !current()) leave_run();
  const double spent = method_ ? result_.seconds : 0;
  const Deadline deadline(options_.seconds() - spent, flag_);
  try {
    const Status status = advance(deadline);
    if (status != Status::running) finish(status, deadline);
    result_.seconds = spent + deadline.elapsed();
    report();
    if (on_progress && on_progress() && status == Status::running) {
      finish(Status::interrupted, deadline);
    }
  } catch (...) {
    // The method may be halfway through a change. The result is always whole.
    method_.reset();
    leave_run();
    throw;
  }
  return result_.status;
}

Status Solver::solve() {
  while (step() == Status::running) {
  }
  return result_.status;
}

}  // namespace sgc
