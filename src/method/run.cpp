#include "method/run.hpp"

#include "certify/ray.hpp"
#include "linalg/kernels.hpp"
#include "method/feasibility.hpp"

namespace sgc {

Run::Run(const Problem& model, const Options& settings, Result& outcome, const Deadline& deadline)
    : problem(model),
      options(settings),
      result(outcome),
      domain(derive_domain(model, deadline)),
      objective_is_constant(max_abs(model.costs()) == 0),
      certifier_(problem, domain),
      random_(settings.whole_seed()) {}

bool Run::certify(const Multipliers& multipliers, const Deadline& deadline) {
  const double bound = certifier_.prove_bound(multipliers, deadline);
  if (bound > result.bound || !result.certified()) {
    result.multipliers = Multipliers(multipliers);
    result.bound = bound;
  }
  return bound > -infinity;
}

void Run::record_point(View point, const FoldedRows& rows) {
  result.point.assign(point.begin(), point.end());
  rows.complete(result.point);
  result.size = norm(problem.costs()) * norm(point);
}

void Run::round(Index starts, const Deadline& deadline) {
  if (starts > 0 && !result.point.empty()) {
    auto found = round_to_box(problem, result.point, starts, random_, deadline);
    if (!found) found = round_to_sparse(problem, result.point, starts, deadline);
    if (found && (!result.solution || result.sign * (found->value - result.solution->value) < 0)) {
      result.solution = std::move(found);
    }
  }
  result.primal = std::fmin(result.primal, solution_value());
}

Status Run::diagnose(Index steps, const Deadline& deadline) {
  if (!known_feasible_ && !result.solution) {
    Feasibility found = find_feasible(problem, domain, steps, deadline);
    if (found.refutation) {
      result.multipliers = std::move(found.refutation);
      return Status::infeasible;
    }
    if (!found.point) return Status::running;
    known_feasible_ = true;
  }
  if (result.certified()) return Status::running;
  const Problem rays = recession_problem(problem, domain);
  const auto improves = [&](View ray) { return is_improving_ray(problem, domain, ray); };
  Feasibility found = find_feasible(rays, derive_domain(rays, deadline), steps, deadline, improves);
  if (!found.point) return Status::running;
  result.point = std::move(*found.point);
  return Status::unbounded;
}

bool Run::margin_could_help() const {
  const auto free = [&](Index column) { return domain.columns[column].free(); };
  return certifier_.obstacle() >= 0 && std::ranges::none_of(problem.scalar_columns(), free);
}

void Run::explain() {
  if (result.status == Status::infeasible || result.status == Status::unbounded) return;
  if (!result.certified() && certifier_.obstacle() >= 0) {
    const Variable variable = problem.variable(certifier_.obstacle());
    result.notes.emplace_back(
        variable.block == Variable::scalar
            ? "no bound is proved, because a scalar variable has no bound of its own; bound the "
              "scalars, or give a trace bound from which theirs follow"
            : "no bound is proved, because nothing bounds the trace of a block; give a trace "
              "bound");
  }
  if (result.status == Status::optimal && result.certified() && result.gap() > options.gap) {
    result.notes.push_back(fmt::format(
        "the point is semidefinite to the tolerance, but the proved bound is far from the estimate "
        "{:.8g}; a trace bound, or the proximal method, may close that gap",
        result.sign * result.estimate));
  }
  Index active = 0;
  double bound = 0;
  for (const Block& block : problem.blocks()) {
    double trace = 0;
    for (Index i = 0; !result.point.empty() && i < block.order; ++i) {
      trace += result.point[block.column(i, i)];
    }
    if (trace < 0.999 * block.trace_bound || result.point.empty()) continue;
    ++active;
    bound = block.trace_bound;
  }
  if (active == 0) return;
  result.notes.push_back(fmt::format(
      "the trace bound of {} is active on {} of {} blocks, so the result may not hold without it",
      bound, active, problem.blocks().size()));
}

}  // namespace sgc
