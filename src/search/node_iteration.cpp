#include "search/node_iteration.hpp"

namespace sgc {
namespace {

// Between scans for new rows, which cost about as much as ten steps.
constexpr Index batch = 20;
// A node is given at least and at most this many steps, and a cold one this many times as many.
constexpr Index least_steps = 60;
constexpr Index most_steps = 1000;
constexpr Index cold_patience = 2;
// It is split once two batches gain less than this share of what is left to the target, provided
// that what is left is at least this share of the dual error.
constexpr double least_gain = 0.35;
constexpr double clear_distance = 0.05;
// Acceleration costs more than it gains until a node turns out to need accuracy.
constexpr Index plain_steps = 400;
constexpr double single_accuracy = 1e-5;

// A proof is tried when it is expected to fall short by less than this share of its lag.
constexpr double first_lag = 0.5;
constexpr double hopeful_share = 0.8;

// A verdict needs the multipliers sooner than a solve does, so ρ starts at this share of the usual.
constexpr double first_rho_share = 0.55;
// It then moves the primal error towards this multiple of the dual one, or that one when the dual
// value has passed the target, by this power of their ratio and within these limits.
constexpr double open_balance = 0.7;
constexpr double closing_balance = 3;
constexpr double rho_power = 0.25;
constexpr Range one_change{1 / 1.5, 1.5};
constexpr Range all_changes{1e-3, 1e3};
// While closing, the rows and ρ are left alone, until ρ is off by this factor.
constexpr double worthwhile_change = 2;

double worst_value(const Presolved& model) {
  const Problem& problem = model.problem;
  double value = problem.sign() * problem.constant();
  problem.for_each_cost([&](Index column, double cost) {
    value -= model.domain[column].least_product(-problem.sign() * cost);
  });
  return value;
}

}  // namespace

NodeIteration::NodeIteration(const Problem& relaxation, const Inheritance* start,
                             const Deadline& deadline)
    : deadline_(deadline),
      model_(relaxation, deadline),
      catalogue_(model_, Cone::semidefinite),
      splitting_(catalogue_),
      certifier_(relaxation, model_.domain),
      cold_(start == nullptr),
      worst_value_(worst_value(model_)),
      first_rho_(first_rho_share * splitting_.rho()),
      lag_(first_lag) {
  splitting_.set_rho(first_rho_);
  splitting_.accelerate_from(plain_steps);
  if (start == nullptr) return;
  Iterate iterate = start->start_for(relaxation);
  iterate.rho = std::sqrt(iterate.rho * first_rho_);
  splitting_.start_at(std::move(iterate));
}

// The multipliers of an infeasible node grow until their bound passes every value.
void NodeIteration::certify(const Goal& goal, Finding& finding) {
  splitting_.multipliers(multipliers_, deadline_);
  const double bound = certifier_.prove_bound(multipliers_, deadline_);
  finding.offer(goal.subject->round_up(bound), multipliers_);
  if (bound > worst_value_ && finding.bound < goal.enough() &&
      certifier_.prove_infeasible(multipliers_, deadline_)) {
    finding.offer(infinity, multipliers_);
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
  const bool was_closing = std::exchange(closing_, left < 0);
  const double ratio =
      now_.primal_error / ((closing_ ? closing_balance : open_balance) * now_.dual_error);
  if (steps() > 2 * batch && !std::isnan(ratio))
    rho_change_ *= one_change.clamp(std::pow(ratio, rho_power));
  if (!closing_ || std::max(rho_change_, 1 / rho_change_) > worthwhile_change) {
    splitting_.set_rho(first_rho_ * all_changes.clamp(splitting_.rho() / first_rho_ *
                                                      std::exchange(rho_change_, 1)));
  }
  if (closing_) return;
  if (was_closing) splitting_.assess();
  splitting_.update_rows();
}

bool NodeIteration::advance(const Goal& goal, Finding& finding) {
  const bool coarse = now_.dual_error > single_accuracy * std::max(std::abs(now_.dual), now_.size);
  splitting_.iterate(batch, coarse ? Precision::coarse : Precision::fine, deadline_);
  now_ = splitting_.assess(!closing_);
  duals_.push_back(now_.dual);
  const double left = std::min(goal.target(), worst_value_) - now_.dual;
  const bool last = is_too_slow(left) || deadline_.reached();
  if (last || left <= -hopeful_share * lag_ * now_.dual_error) certify(goal, finding);
  if (last || finding.bound >= goal.enough()) return false;
  steer(left);
  return true;
}

}  // namespace sgc
