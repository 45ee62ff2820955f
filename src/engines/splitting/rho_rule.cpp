#include "engines/splitting/rho_rule.hpp"

namespace sgc {
namespace {

// Their norm, for an objective of norm 1. The first ρ is this over the norm of the point.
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
// The primal error over the dual one. Outside this range ρ also moves to even them out, which stops
// it from running after multipliers that grow without end.
constexpr Range tolerated_imbalance{0.3, 20};

double excess_imbalance(const Assessment& now) {
  // A constraint with a multiplier that is not yet tight is an error of the point too.
  const double slackness = std::abs(now.primal - now.dual) - now.dual_error;
  const double imbalance = std::max(now.primal_error, slackness) / now.dual_error;
  return std::isnan(imbalance) ? 1 : imbalance / tolerated_imbalance.clamp(imbalance);
}

}  // namespace

RhoRule::RhoRule(const Scaling& scaling) : first_(typical_multipliers / scaling.typical_length()) {}

// ρ should be the ratio of the distances that the multipliers and the point have left to go, and
// their movements since the last call stand in for those. Returns that ratio over ρ.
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
  const double change = std::pow(movement_ratio(iteration), trust_in_movement) *
                        std::sqrt(excess_imbalance(assessment));
  if (!(std::max(change, 1 / change) > least_change)) return;
  iteration.set_rho(
      allowed_.clamp(iteration.rho() * std::clamp(change, 1 / most_change, most_change)));
}

void RhoRule::stiffen(Iteration& iteration, double factor) {
  allowed_.lower = factor * first_;
  iteration.set_rho(allowed_.clamp(iteration.rho()));
}

}  // namespace sgc
