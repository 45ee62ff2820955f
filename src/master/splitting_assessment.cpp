// Measuring an iterate of the splitting iteration, and choosing ρ from that.
#include "linalg/kernels.hpp"
#include "master/splitting.hpp"

namespace sgc {
namespace {

// By convexity, violations r are worth at most |y|ᵀ|r| for the optimal multipliers y. This factor
// allows for the present ones being smaller.
constexpr double multiplier_allowance = 1.5;
// A smaller change of ρ is not worth the loss of Anderson's history, and a larger one is not
// trusted.
constexpr double least_rho_change = 1.5;
constexpr double most_rho_change = 5;
constexpr double most_rho = 1e8;
// The primal error over the dual one. Outside this range ρ also moves to even them out, which stops
// it from running after multipliers that grow without end.
constexpr Range tolerated_imbalance{0.3, 20};

// The violations of the working set, with their multipliers.
struct Misses {
  double squares = 0;
  double multiplier_squares = 0;
  double worth = 0;

  void add(double multiplier, double excess) {
    squares += excess * excess;
    multiplier_squares += multiplier * multiplier;
    worth += std::abs(multiplier) * excess;
  }
};

}  // namespace

const Standing& Splitting::assess() {
  const View z = View(z_).first(problem_.columns());
  const double length = norm(z);
  Misses misses;
  double dual = rho_ * sets_.least_product(v_, z_);
  products_.resize(rows_.size());
  for (Index r = 0, k = sets_.size(); r < rows_.size(); ++r, ++k) {
    const double y = row_multiplier(r);
    const bool minor = rows_[r].constraint.kind == Kind::minor;
    products_[r] = rows_.product(r, z);
    misses.add(y, minor ? std::abs(products_[r] - z_[k]) : rows_[r].range.excess(products_[r]));
    if (!minor) dual += rows_[r].range.least_product(y);
  }
  for (const auto& [b, first, ball] : sets_.balls()) {
    const double excess = std::max(ball.size(problem_.blocks()[b].of(z)) - ball.radius(), 0.0);
    const double normal = std::max(ball.radius(), 1.0) / std::max(length, 1e-3);
    misses.add(rho_ * ball.threshold() * normal, excess / normal);
  }

  // A row outside the working set has no multiplier yet, and is charged a typical one.
  scaling_.restore_point(z, point_);
  violations_ = &relaxation_.scan(point_, 0);
  double outside = 0;
  for (const Violation& violation : *violations_) outside += violation.amount * violation.amount;
  const double outside_worth =
      std::sqrt(outside * misses.multiplier_squares / real(rows_.size() + 1));
  outside_share_ = outside > 0 ? std::sqrt(outside / (outside + misses.squares)) : 0;

  // What the multipliers leave of the objective, beyond the normals of the column sets.
  scaled_slack();
  for (Index k = 0; k < std::ssize(z); ++k) slack_[k] -= rho_ * (z_[k] - v_[k]);
  // A point that runs off must not make its own errors look small.
  const double credible_length = std::min(length, 1e3 * typical_length_);
  standing_ = {.primal = constant_ + cost_unit_ * dot(costs_, z),
               .dual = constant_ + cost_unit_ * dual,
               .primal_error = cost_unit_ * (multiplier_allowance * misses.worth + outside_worth),
               .dual_error = cost_unit_ * norm(slack_) * length,
               .violation = std::sqrt(outside + misses.squares) / std::max(credible_length, 1.0),
               .size = norm(problem_.costs()) * norm(point_),
               .scaled_size = cost_unit_ * credible_length};
  return standing_;
}

void Splitting::set_rho(double rho) {
  const double ratio = rho_ / rho;
  for (std::size_t k = 0; k < v_.size(); ++k) v_[k] = z_[k] + ratio * (v_[k] - z_[k]);
  scale(ratio, lambda_);
  rho_ = rho;
  evaluated_ = false;
}

// ρ should be the ratio of the distances that the multipliers and the point have left to go, and
// their movements since the last call stand in for those.
void Splitting::balance() {
  if (steps_ - balanced_at_ < std::max<Index>(10, steps_ / 6)) return;
  const bool first = balanced_at_ == 0;
  balanced_at_ = steps_;
  last_y_.resize(sets_.size());
  last_z_.resize(sets_.size());
  double dual_movement = 0;
  double primal_movement = 0;
  for (Index k = 0; k < sets_.size(); ++k) {
    const double y = rho_ * (z_[k] - v_[k]);
    dual_movement += std::pow(y - std::exchange(last_y_[k], y), 2);
    primal_movement += std::pow(z_[k] - std::exchange(last_z_[k], z_[k]), 2);
  }
  const double movement = first ? 1 : std::sqrt(dual_movement / primal_movement) / rho_;
  // A constraint with a multiplier that is not yet tight is an error of the point too.
  const double slackness = std::abs(standing_.primal - standing_.dual) - standing_.dual_error;
  const double imbalance = std::max(standing_.primal_error, slackness) / standing_.dual_error;
  const double excess =
      std::isnan(imbalance) ? 1 : imbalance / tolerated_imbalance.clamp(imbalance);
  const double change = std::pow(movement, 0.6) * std::sqrt(excess);
  if (!(std::max(change, 1 / change) > least_rho_change)) return;
  const double moved = rho_ * std::clamp(change, 1 / most_rho_change, most_rho_change);
  if (const double rho = std::clamp(moved, least_rho_, most_rho); rho != rho_) set_rho(rho);
}

void Splitting::stiffen(double factor) {
  least_rho_ = factor * first_rho_;
  if (rho_ < least_rho_) set_rho(least_rho_);
}

}  // namespace sgc
