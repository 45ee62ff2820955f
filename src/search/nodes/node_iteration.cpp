#include "search/nodes/node_iteration.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/types.hpp"
#include "engines/splitting/splitting.hpp"
#include "linalg/psd_projector.hpp"
#include "model/range.hpp"
#include "relax/relaxation.hpp"
#include "relax/structure/catalogue.hpp"
#include "search/goal.hpp"

namespace sgc {
namespace {

// A scan for new rows costs about as much as ten steps, and comes after this many.
constexpr Index batch = 20;
// A node is given at least and at most this many steps, and a cold one this many times as many.
constexpr Index least_steps = 60;
constexpr Index most_steps = 1000;
constexpr Index cold_patience = 2;
// A node is split once two batches gain less than this share of what is left to the target,
// provided that what is left is at least this share of the dual error.
constexpr double least_gain = 0.35;
constexpr double clear_distance = 0.05;
// Once the dual value has passed the target by the first share of its error, ρ is steered towards a
// proof. Rows still come until it has passed by the second, since a thin margin takes long to
// prove.
constexpr double steering_margin = 0.05;
constexpr double closing_margin = 0.15;
// A node starts with at least this share of the usual ρ. A parent that nearly closed leaves a far
// smaller one, at which its child would circle.
constexpr double least_inherited_rho = 0.7;
// Acceleration costs more than it gains until a node turns out to need accuracy.
constexpr Index plain_steps = 400;
constexpr double single_accuracy = 1e-5;

// The lag starts at the first number. A proof is tried once the dual value has passed the target by
// the second share of the lag.
constexpr double first_lag = 0.5;
constexpr double hopeful_share = 0.8;

double worst_value(const Presolved& model) {
  const Problem& problem = model.problem;
  double value = problem.sign() * problem.constant();
  problem.for_each_cost([&](Index column, double cost) {
    value -= model.domain[column].least_product(-problem.sign() * cost);
  });
  return value;
}

}  // namespace

NodeIteration::NodeIteration(const Relaxation& relaxation, const Inheritance* start,
                             const Deadline& deadline)
    : deadline_(deadline),
      model_(relaxation.problem, deadline),
      catalogue_(model_, Cone::semidefinite),
      splitting_(catalogue_),
      certifier_(relaxation.problem, model_.domain),
      cold_(start == nullptr),
      worst_value_(worst_value(model_)),
      lag_(first_lag) {
  deadline.insist();
  splitting_.aim_at_verdict();
  splitting_.accelerate_from(plain_steps);
  if (start == nullptr) return;
  Iterate iterate = start->start_for(relaxation);
  iterate.rho =
      std::max(std::sqrt(iterate.rho * splitting_.rho()), least_inherited_rho * splitting_.rho());
  splitting_.start_at(std::move(iterate));
}

// The multipliers of an infeasible node grow until their bound passes every value.
void NodeIteration::certify(const Goal& goal, Outcome& outcome) {
  splitting_.multipliers(multipliers_, deadline_);
  const double bound = certifier_.prove_bound(multipliers_, deadline_);
  outcome.offer(goal.subject->round_up(bound), multipliers_);
  if (bound > worst_value_ && outcome.bound < goal.enough() &&
      certifier_.prove_infeasible(multipliers_, deadline_)) {
    outcome.offer(infinity, multipliers_);
  }
  lag_ = Range{0, 2}.clamp((now_.dual - bound) / now_.dual_error);
}

bool NodeIteration::is_too_slow(double left) const {
  const Index patience = cold_ ? cold_patience : 1;
  if (steps() >= patience * most_steps || !std::isfinite(now_.dual)) return true;
  if (steps() < patience * least_steps || duals_.size() < 3) return false;
  const double gain = std::abs(now_.dual - duals_.end()[-3]);
  return left > clear_distance * now_.dual_error && real(patience) * gain < least_gain * left;
}

void NodeIteration::steer(double left) {
  const bool was_closing = std::exchange(closing_, left < -closing_margin * now_.dual_error);
  const bool aims_to_close = left < -steering_margin * now_.dual_error;
  splitting_.steer(aims_to_close, steps() > 2 * batch);
  if (closing_) return;
  if (was_closing) splitting_.assess(deadline_);
  splitting_.update_rows();
}

bool NodeIteration::advance(const Goal& goal, Outcome& outcome) {
  const bool coarse = now_.dual_error > single_accuracy * std::max(std::abs(now_.dual), now_.size);
  splitting_.iterate(batch, coarse ? Precision::coarse : Precision::fine, deadline_);
  now_ = splitting_.assess(deadline_, !closing_ && !deadline_.reached());
  duals_.push_back(now_.dual);
  const double left = std::min(goal.target(), worst_value_) - now_.dual;
  const bool last = is_too_slow(left) || deadline_.reached();
  if (last || left <= -hopeful_share * lag_ * now_.dual_error) certify(goal, outcome);
  if (last || outcome.bound >= goal.enough()) return false;
  steer(left);
  return true;
}

}  // namespace sgc
