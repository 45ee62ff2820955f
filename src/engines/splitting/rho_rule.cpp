#include "engines/splitting/rho_rule.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engines/splitting/iteration.hpp"
#include "relax/structure/scaling.hpp"

namespace sgc {
namespace {

// The multipliers have about this norm, once the objective is scaled to norm 1. The first ρ is this
// over the norm of the point.
constexpr double typical_multipliers = 1.5;
// ρ is reviewed after this many steps, and later after this share of the steps so far.
constexpr Index least_between_reviews = 10;
constexpr Index review_divisor = 6;
// Movements only hint at the distances left, so ρ follows their ratio to this power.
constexpr double trust_in_movement = 0.6;
// A smaller change of ρ is not worth the loss of Anderson's history, and a larger one is not
// trusted.
constexpr double least_change = 1.5;
constexpr double most_change = 5;
// If the primal error over the dual one is outside this range, ρ also moves to even them out, which
// stops it from running after multipliers that grow without end.
constexpr Range tolerated_imbalance{0.3, 20};

// A verdict needs the multipliers sooner than a solve does, so ρ starts at this share of the usual.
constexpr double verdict_share = 0.55;
// Steering moves the primal error towards this multiple of the dual one, or towards the second once
// the dual value has passed the target. It changes ρ by this power of their ratio and within these
// limits.
constexpr double open_balance = 0.7;
constexpr double closing_balance = 3;
constexpr double steering_power = 0.25;
constexpr Range one_steering{1 / 1.5, 1.5};
constexpr Range all_steering{1e-3, 1e3};
// While a node is closing, ρ is left alone until it is off by this factor.
constexpr double least_closing_change = 2;

double excess_imbalance(const Assessment& now) {
  // A constraint with a multiplier that is not yet tight is an error of the point too.
  const double slackness = std::abs(now.primal - now.dual) - now.dual_error;
  const double imbalance = std::max(now.primal_error, slackness) / now.dual_error;
  return std::isnan(imbalance) ? 1 : imbalance / tolerated_imbalance.clamp(imbalance);
}

}  // namespace

RhoRule::RhoRule(const Scaling& scaling) : first_(typical_multipliers / scaling.typical_length()) {}

// ρ should be the ratio of the distances that the multipliers and the point have left to go, and
// their movements since the last call stand in for those. This returns that ratio over ρ.
double RhoRule::movement_ratio(const Iteration& iteration) {
  const View z = iteration.z();
  const bool first_call = last_z_.empty();
  last_y_.resize(z.size());
  last_z_.resize(z.size());
  double dual = 0;
  double primal = 0;
  for (Index k = 0; k < std::ssize(z); ++k) {
    const double y = iteration.set_multiplier(k);
    dual += std::pow(y - std::exchange(last_y_[k], y), 2);
    primal += std::pow(z[k] - std::exchange(last_z_[k], z[k]), 2);
  }
  return first_call ? 1 : std::sqrt(dual / primal) / iteration.rho();
}

void RhoRule::balance(Iteration& iteration, const Assessment& assessment) {
  const Index steps = iteration.steps();
  if (steps - balanced_at_ < std::max(least_between_reviews, steps / review_divisor)) return;
  balanced_at_ = steps;
  const double factor = std::pow(movement_ratio(iteration), trust_in_movement) *
                        std::sqrt(excess_imbalance(assessment));
  if (std::max(factor, 1 / factor) > least_change)
    change(iteration, std::clamp(factor, 1 / most_change, most_change));
}

void RhoRule::change(Iteration& iteration, double factor) const {
  iteration.set_rho(allowed_.clamp(iteration.rho() * factor));
}

void RhoRule::aim_at_verdict(Iteration& iteration) {
  change(iteration, verdict_share);
  allowed_ = {all_steering.lower * iteration.rho(), all_steering.upper * iteration.rho()};
}

void RhoRule::steer(Iteration& iteration, const Assessment& assessment, bool closing,
                    bool settled) {
  const double ratio = assessment.primal_error /
                       ((closing ? closing_balance : open_balance) * assessment.dual_error);
  if (settled && !std::isnan(ratio))
    pending_change_ *= one_steering.clamp(std::pow(ratio, steering_power));
  if (!closing || std::max(pending_change_, 1 / pending_change_) > least_closing_change)
    change(iteration, std::exchange(pending_change_, 1));
}

void RhoRule::stiffen(Iteration& iteration, double factor) {
  allowed_.lower = factor * first_;
  change(iteration, 1);
}

}  // namespace sgc
