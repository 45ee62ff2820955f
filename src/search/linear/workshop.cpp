#include "search/linear/workshop.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "base/types.hpp"

namespace sgc::linear {
namespace {

// A bound that leaves its node open is worth a proof if it closes this share of the gap.
constexpr double least_proved_gain = 1e-3;
// The ceiling is this many gaps above the best solution.
constexpr double refuting_gaps = 1.5;

}  // namespace

Workshop::Workshop(const ProgramSubject& of, const Linearisation& linearisation,
                   const ProvedBox& base, Techniques allowed, bool keep_proofs)
    : subject(of),
      lp(linearisation),
      techniques(allowed),
      domain(subject, base, techniques.has(Technique::propagation), keep_proofs),
      trial(subject.incidence(), techniques.has(Technique::propagation)),
      master(lp, base.ranges()),
      prover(subject.statement(), lp, base) {}

void Workshop::begin(const Goal& aim, Outcome& result, const Deadline& until) {
  // A solution that has been refuted no longer counts.
  if (aim.best > goal.best) cutoff_ = infinity;
  goal = aim;
  outcome = &result;
  deadline_ = until;
  inherited = -infinity;
  lower_cutoff();
}

// The cutoff is the best value, or lower where the objective's grid rounds it up to that again. The
// ceiling caps every bound that rests on it. Off a grid it is more than the gap above a solution,
// so that a bound can still refute one that is feasible only by its tolerance.
void Workshop::lower_cutoff() {
  const double best = std::min(goal.best, goal.cutoff);
  const double step = subject.grid().step;
  const double level = best - (1 - 1e-4) * step;
  if (!(level < cutoff_)) return;
  const bool rounds_up = step > 0 && subject.bound_at(level) >= goal.enough();
  cutoff_ = rounds_up ? level : best;
  const double room =
      refuting_gaps * std::max(goal.best - goal.within_gap(), 1e-6 * std::abs(goal.best));
  const double ceiling = rounds_up ? level : std::fmin(goal.best + room, goal.cutoff);
  if (!(ceiling < ceiling_) || subject.bound_at(ceiling) < goal.enough()) return;
  ceiling_ = ceiling;
  domain.set_cutoff(ceiling);
  trial.set_cutoff(ceiling);
}

double Workshop::value() const {
  return master.simplex().solution().value + subject.statement().goal().constant;
}

double Workshop::gap_at(double value) const {
  return cutoff_ < infinity ? std::max(cutoff_ - value, 0.0) + 1e-12 * std::abs(value) + underflow
                            : 0.1 * std::abs(value) + 1e-9;
}

double Workshop::work() const {
  return domain.work() + trial.work() + master.simplex().work() + prover.work() + other_work;
}

// The dual method goes a little past the cutoff, so that the proof's margins leave enough.
LpOutcome Workshop::solve(Index most_pivots) {
  const double limit = cutoff_ + 1e-7 * std::abs(cutoff_) - subject.statement().goal().constant;
  return master.simplex().solve({limit, most_pivots}, deadline_).outcome;
}

// The multipliers bound the goal in the domain's box, or show that the box is empty.
void Workshop::prove_bound() {
  const bool empty = master.simplex().solution().outcome == LpOutcome::infeasible;
  const double known = std::max(outcome->bound, inherited);
  const bool slight =
      value() < goal.target() && value() - known <= least_proved_gain * gap_at(value());
  const Index solves = master.simplex().solves();
  if ((!empty && slight) || std::exchange(proved_solve_, solves) == solves) return;
  std::optional<Argument> argument =
      prover.prove({empty ? nullptr : &subject.statement().goal(), empty ? View() : lp.costs(),
                    master.priced_rows(), master.point()},
                   domain.box(), deadline_);
  if (argument) offer(std::make_shared<Argument>(std::move(*argument)));
}

bool Workshop::survives() {
  if (domain.refutation()) offer(domain.refutation());
  return !domain.refutation() && !is_closed() && !deadline_.reached();
}

bool Workshop::conclude(LpOutcome ending) {
  // Even the multipliers of a solve that the deadline has ended give a bound.
  if (ending != LpOutcome::unbounded && ending != LpOutcome::failed) prove_bound();
  return survives() && ending == LpOutcome::optimal;
}

void Workshop::offer(ArgumentPtr argument) {
  const double bound = subject.bound_of(*argument);
  outcome->offer(bound, std::move(argument));
}

bool Workshop::offer(std::optional<Solution> found) {
  const double before = goal.best;
  outcome->offer(std::move(found), goal);
  lower_cutoff();
  return goal.best < before;
}

void Workshop::commit() {
  domain.commit();
  if (!domain.refutation()) prover.set_base(domain.box());
}

}  // namespace sgc::linear
