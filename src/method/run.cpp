#include "method/run.hpp"

#include "base/text.hpp"
#include "certify/ray.hpp"
#include "linalg/kernels.hpp"
#include "method/feasibility.hpp"

namespace sgc {

namespace {

// A trace this near its bound counts as being at it.
constexpr double active_trace_share = 0.999;

}  // namespace

Run::Run(const Problem& original, const Options& settings, Result& outcome,
         const Deadline& deadline)
    : problem(original),
      options(settings),
      result(outcome),
      model(original, deadline),
      cost_norm_(original.cost_norm()),
      certifier_(problem, model.domain),
      rounding_(model, settings.whole_seed()) {}

void Run::reserve(MemoryNeed memory, double seconds, const Deadline& deadline) {
  if (!deadline.allows(seconds)) {
    result.notes.push_back(
        fmt::format("{} was not started, since its first step would take about {:.2g} s",
                    memory.purpose, seconds));
    if (!result.certified()) certify({}, deadline);
  }
  deadline.insist(seconds);
  memory.check();
  reserved_ = memory;
}

bool Run::certify(const Multipliers& multipliers, const Deadline& deadline) {
  const double bound = certifier_.prove_bound(multipliers, deadline);
  if (bound > result.bound || !result.certified()) {
    result.multipliers = Multipliers(multipliers);
    result.bound = bound;
    result.method = method;
  }
  return bound > -infinity;
}

bool Run::refute(const Multipliers& multipliers, const Deadline& deadline) {
  if (!certifier_.prove_infeasible(multipliers, deadline)) return false;
  result.multipliers = Multipliers(multipliers);
  return true;
}

void Run::record_point(View point, double size) {
  result.point.assign(point.begin(), point.end());
  model.structure.rows.complete(result.point);
  result.size = std::min(size, cost_norm_ * norm(point));
}

void Run::round(Index starts, const Deadline& deadline) {
  if (starts > 0 && !result.point.empty()) {
    const double enough = result.bound + options.gap * std::abs(result.bound);
    keep_better(result.solution, rounding_.round(result.point, starts, enough, deadline),
                result.sign);
  }
  result.primal = std::fmin(result.primal, solution_value());
}

Status Run::diagnose(Index steps, const Deadline& deadline) {
  if (!known_feasible_ && !result.solution) {
    Feasibility found = find_feasible(model, steps, deadline);
    if (found.refutation) {
      result.multipliers = std::move(found.refutation);
      return Status::infeasible;
    }
    if (!found.point) return Status::running;
    known_feasible_ = true;
  }
  if (result.certified()) return Status::running;
  const Problem rays = recession_problem(problem, model.domain);
  const auto improves = [&](View ray) { return is_improving_ray(problem, model.domain, ray); };
  Feasibility found = find_feasible(Presolved(rays, deadline), steps, deadline, improves);
  if (!found.point) return Status::running;
  if (const Origin* origin = problem.origin(); origin != nullptr && !origin->program->is_lp()) {
    result.notes.emplace_back("the relaxation looks unbounded, which the program need not be");
    return Status::stalled;
  }
  result.point = std::move(*found.point);
  return Status::unbounded;
}

bool Run::margin_could_help() const {
  const auto free = [&](Index column) { return model.domain[column].free(); };
  return certifier_.obstacle() >= 0 && std::ranges::none_of(problem.scalar_columns(), free);
}

void Run::explain_missing_bound() {
  const Index block = problem.block_of(certifier_.obstacle());
  const Origin* origin = problem.origin();
  for (Index j = 0; origin != nullptr && j < std::ssize(origin->box); ++j) {
    const Index column = origin->columns[j];
    const bool involved = block == Variable::scalar ? column == certifier_.obstacle()
                                                    : problem.blocks()[block].holds(column);
    if (!involved || origin->box[j].finite()) continue;
    result.notes.push_back(fmt::format(
        "no bound is proved, because the variable {} has no {} bound, given or derived",
        quote(origin->program->name(j)), origin->box[j].lower == -infinity ? "lower" : "upper"));
    return;
  }
  result.notes.emplace_back(
      block == Variable::scalar
          ? "no bound is proved, because a scalar variable has no bound of its own; bound the "
            "scalars, or give a trace bound from which theirs follow"
          : "no bound is proved, because nothing bounds the trace of a block; give a trace bound");
}

void Run::explain() {
  if (result.status == Status::unbounded) {
    result.notes.push_back(
        fmt::format("unbounded is not proved: a ray meets the constraints to a tolerance of {} of "
                    "what it gains, "
                    "so the problem may instead have a very large finite value",
                    ray_tolerance));
  }
  if (result.status == Status::infeasible || result.status == Status::unbounded) return;
  if (!result.certified() && certifier_.obstacle() >= 0) explain_missing_bound();
  if (problem.origin() != nullptr && !result.solution && !result.point.empty() &&
      result.status != Status::cutoff) {
    result.notes.emplace_back(
        "no solution that meets the rows was found; the program may have none");
  }
  if (result.status == Status::optimal &&
      GapRule(result.size).at_zero(result.dual(), result.primal)) {
    result.notes.emplace_back(
        "the optimum cannot be told from zero, so the gap is an absolute one");
  }
  if (result.status == Status::optimal && result.certified() && !gap_is_met()) {
    result.notes.push_back(fmt::format(
        "the point is semidefinite to the tolerance, but the proved bound is far from the estimate "
        "{:.8g}; a trace bound, or the proximal method, may close that gap",
        result.sign * result.estimate));
  }
  Index active = 0;
  double bound = 0;
  for (const Block& block : problem.blocks()) {
    if (result.point.empty() || block.trace(result.point) < active_trace_share * block.trace_bound)
      continue;
    ++active;
    bound = block.trace_bound;
  }
  if (active == 0) return;
  result.notes.push_back(fmt::format(
      "the trace bound of {} is active on {} of {} blocks, so the result may not hold without it",
      bound, active, problem.blocks().size()));
}

}  // namespace sgc
