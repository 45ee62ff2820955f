#include "methods/run.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "base/common_notes.hpp"
#include "base/gap.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/sparse_floor.hpp"
#include "methods/feasibility.hpp"
#include "methods/ignored.hpp"
#include "model/compact_point.hpp"
#include "model/solution.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/semidefinite/ray.hpp"

namespace sgc {
namespace {

// A point counts as having at most this norm, so a hundredth of the objective's norm never passes
// for zero. A larger point whose terms cancel may therefore stall.
constexpr double largest_believed_point = 1e9;

}  // namespace

Run::Run(const Problem& original, const Lifting* lifted, const Options& settings, Result& outcome,
         const Deadline& deadline)
    : problem(original),
      lifting(lifted),
      options(settings),
      result(outcome),
      model(original, deadline),
      cost_norm_(original.cost_norm()),
      certifier_(problem, model.domain),
      rounding_(model, lifting, settings.whole_seed()) {}

void Run::reserve_dense(MemoryNeed memory, double seconds, const Deadline& deadline) {
  problem.require_linear(memory.purpose);
  problem.require_dense(memory.purpose);
  reserve(memory, seconds, deadline);
}

void Run::reserve(MemoryNeed memory, double seconds, const Deadline& deadline) {
  if (memory.fits()) seconds += memory.seconds();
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

bool Run::certify(const Multipliers& multipliers, const Deadline& deadline, Effort effort) {
  const double bound = certifier_.prove_bound(multipliers, deadline, effort);
  if (bound > result.bound || !result.certified()) {
    result.multipliers = Multipliers(multipliers);
    result.argument.reset();
    result.bound = bound;
    result.method = method;
  }
  return bound > -infinity;
}

bool Run::refute(const Multipliers& multipliers, const Deadline& deadline) {
  if (!certifier_.prove_infeasible(multipliers, deadline)) return false;
  result.multipliers = Multipliers(multipliers);
  result.argument.reset();
  return true;
}

void Run::record_point(View point, double size) {
  result.compact.reset();
  result.point.assign(point.begin(), point.end());
  model.structure.rows.complete(result.point);
  set_size(std::min(size, cost_norm_ * norm(point)));
}

void Run::record_point(std::shared_ptr<const CompactPoint> point, double size) {
  result.point.clear();
  result.compact = std::move(point);
  set_size(size);
}

// An iterate in the middle of a very wide box would let any two values pass for zero.
void Run::set_size(double size) {
  const double squares = result.solution ? dot(result.solution->x, result.solution->x) : infinity;
  result.size = std::min(size, cost_norm_ * std::min(1 + squares, largest_believed_point));
}

void Run::round(Index starts, const Deadline& deadline) {
  if (starts > 0 && result.has_point()) {
    const double enough = result.bound + options.gap * std::abs(result.bound);
    keep_better(result.solution,
                result.compact ? rounding_.round(*result.compact, starts, enough, deadline)
                               : rounding_.round(result.point, starts, enough, deadline),
                result.sign);
  }
  set_size(result.size);
  if (GapRule(result.size).passes(solution_value(), result.bound, options.gap)) {
    if (result.primal == solution_value()) result.primal = not_a_number;
    result.solution.reset();
    add_once(result.notes, refuted_solution_note);
  }
  result.primal = std::fmin(result.primal, solution_value());
}

Status Run::diagnose(FindFeasible* find, Index steps, const Deadline& deadline) {
  if (result.feasible_point.empty() && !result.solution) {
    Feasibility found = find(model, steps, deadline, {});
    if (found.refutation) {
      result.multipliers = std::move(found.refutation);
      return Status::infeasible;
    }
    if (!found.point) return Status::running;
    result.feasible_point = std::move(*found.point);
  }
  if (result.certified()) return Status::running;
  const Problem rays = recession_problem(problem, model.domain);
  const auto improves = [&](View ray) { return is_improving_ray(problem, model.domain, ray); };
  Feasibility found = find(Presolved(rays, deadline), steps, deadline, improves);
  if (!found.point) return Status::running;
  if (lifting != nullptr && !lifting->program->is_lp()) {
    result.notes.emplace_back("the relaxation looks unbounded, which the program need not be");
    return Status::stalled;
  }
  result.point = std::move(*found.point);
  return Status::unbounded;
}

bool Run::gap_is_met() const {
  return result.gap() <= options.gap &&
         (result.primal == solution_value() || result.point.empty() ||
          !ignores_a_constraint(problem, result.point, options.gap));
}

bool Run::margin_could_help() const {
  const auto free = [&](Index column) { return model.domain[column].free(); };
  return certifier_.obstacle() >= 0 && std::ranges::none_of(problem.scalar_columns(), free);
}

double Run::slack_trace(const Multipliers& multipliers) {
  double trace = 0;
  for (const auto& [block, cut] : certifier_.aggregated_cuts(multipliers)) {
    for (const Index i : cut->support()) trace += (*cut)(i, i);
  }
  return trace;
}

}  // namespace sgc
