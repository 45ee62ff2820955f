#include "methods/sparse_solve.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "base/types.hpp"
#include "proof/semidefinite/domain.hpp"
#include "proof/semidefinite/ray.hpp"
#include "relax/explain/exact_ray.hpp"

namespace sgc {
namespace {

// A solution is looked for once the two values are within this many gaps.
constexpr double solution_gaps = 3;
// Margins may cost this share of the distance between the two values.
constexpr double spare_share = 0.02;
// A relaxation that is not exact is solved to this share of the gap, so that a solution which is
// found later can meet the rest.
constexpr double relaxed_gap_share = 0.25;
// The relaxation's point counts as feasible below this residual, and a ray below the second.
constexpr double feasible_residual = 1e-7;
constexpr double ray_residual = 1e-11;

}  // namespace

SparseSolve::SparseSolve(const ProgramSubject& subject, Convexity convexity,
                         const Deadline& deadline)
    : subject_(subject),
      relaxation_(*subject.program(), *subject.root(), std::move(convexity), deadline),
      rows_(relaxation_.problem()),
      formulation_(std::make_shared<Formulation>(relaxation_.problem(), rows_, deadline)),
      prover_(subject.statement(), *subject.root_region().box, relaxation_),
      size_(subject.objective_size()) {}

bool SparseSolve::is_exact() const {
  return relaxation_.lifted().empty() && !subject_.program()->has_integers();
}

PartialPoint SparseSolve::current_point() const {
  PartialPoint point = approach_->point();
  rows_.complete(point.entries);
  return point;
}

std::optional<Solution> SparseSolve::solution_at(const PartialPoint& point) const {
  Vector x = relaxation_.variables(point);
  mend_spare_sides(*subject_.program(), relaxation_.convexity().spare_sides, x);
  return subject_.accept(x);
}

bool SparseSolve::prove(PartialPoint point, double wanted, bool empty, const Deadline& deadline) {
  Multipliers multipliers = approach_->multipliers();
  if (const auto& plain = formulation_->lines().contradiction(); plain && empty)
    multipliers = *plain;
  const double distance = std::abs(approach_->point_side().value - approach_->bound_side().value);
  ArgumentPtr argument = prover_.prove(
      {multipliers, relaxation_.variables(point), spare_share * distance, wanted, empty}, deadline);
  if (argument && !(subject_.bound_of(*argument) > bound_)) return false;
  if (argument || !argument_) {
    multipliers_ = std::move(multipliers);
    point_ = std::move(point);
  }
  if (!argument) return false;
  bound_ = subject_.bound_of(*argument);
  argument_ = std::move(argument);
  return true;
}

void SparseSolve::conclude(const Deadline& deadline) {
  if (!approach_ || !approach_->has_objective()) return;
  try {
    prove(current_point(), bound_, false, deadline);
  } catch (const Error& error) {
    if (error.code() != SGC_ERROR_TIME_LIMIT) throw;
  }
}

Status SparseSolve::review(double gap, double cutoff, bool last, const Deadline& deadline) {
  const GapRule rule(size_);
  const auto& point_side = approach_->point_side();
  const double estimate = approach_->bound_side().value;
  if (!last && !(estimate >= cutoff) &&
      !(rule.between(point_side.value, estimate) <= solution_gaps * gap))
    return Status::running;
  PartialPoint point = current_point();
  const double sign = subject_.sign();
  if (relaxation_.lifted().empty()) {
    // A solution that a later bound passes has only met the rows to their tolerance.
    if (solution_ && rule.passes(sign * solution_->value, estimate, 0)) solution_.reset();
    keep_better(solution_, solution_at(point), sign);
  }
  if (point_side.residual <= feasible_residual)
    relaxed_value_ = point_side.value + point_side.worth;
  const double enough = std::fmin(
      cutoff, solution_    ? rule.bound_that_meets(sign * solution_->value, gap)
              : is_exact() ? infinity
                           : rule.bound_that_meets(relaxed_value_, relaxed_gap_share * gap));
  if (bound_ < enough && (last || estimate >= enough))
    prove(std::move(point), last ? bound_ : enough, false, deadline);
  if (bound_ < enough) return Status::running;
  return bound_ >= cutoff ? Status::cutoff : Status::optimal;
}

// The rays are the points of another problem.
std::optional<Curve> SparseSolve::find_ray(const Deadline& deadline) const {
  const Problem rays =
      recession_problem(relaxation_.problem(), Domain(relaxation_.problem(), deadline));
  const FoldedRows rows(rays);
  Approach approach(std::make_shared<Formulation>(rays, rows, deadline), deadline);
  approach.drop_objective(deadline);
  do {
    approach.step(1, deadline);
  } while (approach.point_side().residual > ray_residual && !approach.has_ended() &&
           !deadline.reached());
  PartialPoint ray = approach.point();
  rows.complete(ray.entries);
  return make_exact_ray(subject_.statement(), solution_->x, relaxation_.variables(ray), deadline);
}

// Without its objective, the relaxation gives Farkas's multipliers, or the point that a ray needs.
Status SparseSolve::give_up(const Deadline& deadline) {
  looked_unbounded_ |= approach_->looks_unbounded() && is_exact() && !argument_;
  if (!approach_->has_objective() || !(looked_unbounded_ || approach_->looks_infeasible()))
    return Status::stalled;
  solution_.reset();
  approach_->drop_objective(deadline);
  return Status::running;
}

Status SparseSolve::step(double gap, double cutoff, bool last, const Deadline& deadline) {
  if (!approach_) approach_.emplace(formulation_, deadline);
  approach_->step(size_, deadline);
  if ((approach_->looks_infeasible() || formulation_->lines().contradiction()) && !solution_ &&
      prove(current_point(), 0, true, deadline))
    return Status::infeasible;
  const bool in_time = deadline.allows(approach_->step_seconds());
  if (approach_->has_objective()) {
    last |= approach_->has_ended() || !in_time || deadline.reached();
    if (const Status status = review(gap, cutoff, last, deadline); status != Status::running)
      return status;
  } else if (looked_unbounded_ && (solution_ = solution_at(current_point()))) {
    curve_ = find_ray(deadline);
    return curve_ ? Status::unbounded : Status::stalled;
  }
  if (approach_->has_ended()) return give_up(deadline);
  return in_time ? Status::running : Status::time_limit;
}

}  // namespace sgc
