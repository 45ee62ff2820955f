#include "engines/interior/path_following.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/interior/block_algebra.hpp"
#include "engines/interior/metric.hpp"
#include "engines/interior/second_order.hpp"
#include "engines/interior/standard_form.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"

namespace sgc {
namespace {

// With blocks, the first X and Z are this many times the identity, once b and C have norm 1. A
// start that is too far out costs a step or two, and one that is too near costs many.
constexpr double start_size = 100;
// A step goes between these shares of the way to the boundary, and further when it can be long. The
// last are for a form with blocks, with cones, and with signs alone.
constexpr double least_step_share = 0.9;
constexpr double most_step_shares[] = {0.98, 0.99, 0.999};
// Mehrotra's start moves this many times as far as the cone asks, and this much beside.
constexpr double start_overshoot = 1.5;
constexpr double least_start_shift = 0.01;
// A step that rounding takes outside the cone is shortened: gently at first, and then by much.
constexpr int gentle_retreats = 4;
constexpr int most_retreats = 12;
constexpr double gentle_retreat = 0.85;
constexpr double steep_retreat = 0.4;
// A side with no interior cannot become feasible, and the other side grows as it tries. So a
// residual falls no further than this factor ahead of the gap, unless a proof needs it to vanish.
constexpr double most_lead = 1e-3;
// After a step shorter than this, the method tries again: without the correction, and then with
// more regularisation.
constexpr double least_step = 1e-3;
// This is the share of the gap that a step is expected to leave, and the share that a step without
// the correction aims at.
constexpr double usual_centring = 0.1;
constexpr double cautious_centring = 0.5;
// A direction may miss its equations by this much. Without blocks, it may also miss by what is
// worth the second share of one product of the gap.
constexpr double harmless_miss = 1e-13;
constexpr double harmless_worth = 0.1;

double least_member(const StandardForm& form, View flat) {
  double least = infinity;
  for (const double value : flat.first(form.signs())) least = std::min(least, value);
  for (const SecondOrderCone& cone : form.cones)
    least = std::min(least, least_in_cone(cone.of(flat)));
  return least;
}

}  // namespace

PathFollowing::PathFollowing(StandardForm form, const SystemPlan& plan, bool x_proves,
                             const Deadline& deadline)
    : form_(std::move(form)),
      x_proves_(x_proves),
      equilibration_(form_, plan.sparse),
      system_(plan.make(form_)),
      costs_(cost_element(form_)) {
  for (const Column& column : form_.frees) free_costs_.push_back(column.cost);
  now_ = {{zeros_like(costs_.blocks), Vector(form_.flat.size())},
          {},
          Vector(form_.rows()),
          Vector(form_.frees.size())};
  add_identity(form_, 1, now_.x);
  degree_ = std::max(trace_of(form_, now_.x), 1.0);
  if (!form_.blocks.empty()) scale_element(start_size, now_.x);
  now_.z = now_.x;
  if (form_.blocks.empty()) start_by_least_squares(deadline);
  factorise_inside(form_, now_.x, x_factors_);
  z_factors_ = x_factors_;
  first_mean_gap_ = std::max(mean_gap(), underflow);
  measure();
}

// Mehrotra's start meets the equations with X = −Z, and then moves both into the cone by amounts
// that balance their products.
void PathFollowing::start_by_least_squares(const Deadline& deadline) {
  Pair start{costs_, {}, form_.b, free_costs_};
  const Metric metric(form_, now_, {});
  int level = 0;
  while (level < System::levels && !system_->factorise(metric, level, deadline)) ++level;
  if (level == System::levels) return;
  system_->solve(start.y, start.x.flat, start.u);
  start.z = start.x;
  scale_element(-1, start.z);
  for (Element* side : {&start.x, &start.z})
    add_identity(
        form_,
        std::max(-start_overshoot * least_member(form_, side->flat), 0.0) + least_start_shift,
        *side);
  const double half_gap = inner(start.x, start.z) / 2;
  const double x_shift = half_gap / trace_of(form_, start.z);
  add_identity(form_, half_gap / trace_of(form_, start.x), start.z);
  add_identity(form_, x_shift, start.x);
  if (std::isfinite(inner(start.x, start.z) + norm(start.y) + norm(start.u)))
    now_ = std::move(start);
}

void PathFollowing::measure() {
  residuals_.rows = form_.b;
  residuals_.slack = costs_;
  residuals_.frees = free_costs_;
  apply_rows(form_, {}, {}, now_.y, -1, residuals_.rows);
  slope_ = norm(residuals_.rows);
  apply_rows(form_, now_.x, now_.u, {}, -1, residuals_.rows);
  if (x_margin_ > 0) {
    Element margin{zeros_like(now_.x.blocks), Vector(form_.flat.size())};
    add_identity(form_, x_margin_, margin);
    apply_rows(form_, margin, {}, {}, -1, residuals_.rows);
  }
  subtract_adjoint(form_, now_.y, residuals_.slack.blocks);
  subtract_adjoint(form_.flat, now_.y, residuals_.slack.flat);
  subtract_adjoint(form_.frees, now_.y, residuals_.frees);
  add_element(-1, now_.z, residuals_.slack);
  if (z_margin_ > 0) add_identity(form_, -z_margin_, residuals_.slack);
  curved_value_ = 0;
  for (const Monomial& term : form_.products) curved_value_ += term.at(now_.y);
}

double PathFollowing::mean_gap() const { return inner(now_.x, now_.z) / degree_; }

void PathFollowing::keep_margin(double cost) {
  (x_proves_ ? x_margin_ : z_margin_) =
      cost / equilibration_.unit() / trace_of(form_, x_proves_ ? now_.z : now_.x);
  measure();
}

Shares PathFollowing::step_limits(const Pair& direction, double most) const {
  return {step_limit(form_, now_.x, x_factors_, direction.x, most),
          step_limit(form_, now_.z, z_factors_, direction.z, most)};
}

// This moves as far as it can, up to `step`, and returns how far that is.
double PathFollowing::advance(Element& element, Blocks& factors, const Element& change,
                              double step) const {
  Blocks next_factors;
  for (int retreat = 0; retreat < most_retreats;
       ++retreat, step *= retreat < gentle_retreats ? gentle_retreat : steep_retreat) {
    Element next = element;
    add_element(step, change, next);
    if (!factorise_inside(form_, next, next_factors)) continue;
    element = std::move(next);
    factors = std::move(next_factors);
    return step;
  }
  return 0;
}

bool PathFollowing::move(const Pair& direction, Shares removal) {
  auto [primal, dual] = step_limits(direction, 1 / least_step_share);
  if (!(std::max(primal, dual) > least_step) || first_not_finite(direction.y) >= 0 ||
      first_not_finite(direction.u) >= 0)
    return false;
  const double most = most_step_shares[!form_.blocks.empty() ? 0 : !form_.cones.empty() ? 1 : 2];
  const double fraction =
      least_step_share + (most - least_step_share) * std::min({primal, dual, 1.0});
  primal = advance(now_.x, x_factors_, direction.x, std::min(fraction * primal, 1.0));
  dual = advance(now_.z, z_factors_, direction.z, std::min(fraction * dual, 1.0));
  add_scaled(primal, direction.u, now_.u);
  add_scaled(dual, direction.y, now_.y);
  left_ = {left_.primal * (1 - primal * removal.primal), left_.dual * (1 - dual * removal.dual)};
  measure();
  return std::max(primal, dual) > 0;
}

// The step is to leave the share `centring` of the gap. Rounding errors are removed whole.
Shares PathFollowing::removal_for(double centring) const {
  const double least = most_lead * centring * mean_gap() / first_mean_gap_;
  const auto share = [&](double left) {
    return left < epsilon ? 1 : std::max(1 - least / left, 0.0);
  };
  return {x_proves_ ? 1 : share(left_.primal), x_proves_ ? share(left_.dual) : 1};
}

bool PathFollowing::step(const Deadline& deadline) {
  const Metric metric(form_, now_, z_factors_);
  for (int level = 0; level < System::levels; ++level) {
    if (system_->factorise(metric, level, deadline) &&
        predict_and_correct(Newton(form_, *system_, metric)))
      return true;
  }
  return false;
}

bool PathFollowing::predict_and_correct(const Newton& newton) {
  const double gap = inner(now_.x, now_.z);
  const bool is_flat = form_.blocks.empty();
  const double largest = std::max({max_abs(now_.y), max_abs(now_.x.flat), max_abs(now_.u)});
  const double harmless =
      harmless_miss + (is_flat ? harmless_worth * gap / degree_ / (1 + largest) : 0);
  // Beside a sparse factor a solve is dear, and a predictor need not be exact.
  const Pair predictor = newton.direction(
      residuals_,
      {.removal = removal_for(usual_centring), .harmless_miss = is_flat ? infinity : harmless});
  const auto [primal, dual] = step_limits(predictor, 1);
  const double predicted = gap + primal * inner(predictor.x, now_.z) +
                           dual * inner(now_.x, predictor.z) +
                           primal * dual * inner(predictor.x, predictor.z);
  const double power = is_flat ? 3 : std::max(1.0, 3 * std::pow(std::min(primal, dual), 2));
  const double centring = gap > 0 ? std::pow(std::clamp(predicted / gap, 0.0, 1.0), power) : 0;

  const auto try_towards = [&](double share, const Pair* corrected) {
    const Aim aim{removal_for(share), share * gap / degree_, corrected, harmless};
    return move(newton.direction(residuals_, aim), aim.removal);
  };
  // After a poor predictor, the correction can be worse than none.
  return try_towards(centring, &predictor) ||
         try_towards(std::max(centring, cautious_centring), nullptr);
}

// Without blocks the form has no unit of length, so a growth is measured against the other side's
// point.
PathFollowing::Side PathFollowing::primal() const {
  const double unit = equilibration_.unit();
  const double linear =
      inner(costs_, now_.x) + x_margin_ * trace_of(form_, costs_) + dot(free_costs_, now_.u);
  double worth = 0;
  for (std::size_t k = 0; k < now_.y.size(); ++k) worth += std::abs(now_.y[k] * residuals_.rows[k]);
  const double residual = norm(residuals_.rows);
  const double reach = form_.blocks.empty() ? 1 + norm(now_.y) : 1;
  return {unit * (linear + curved_value_), residual / std::max(slope_, 1.0), unit * worth,
          -linear / (slope_ + residual) / reach};
}

PathFollowing::Side PathFollowing::dual() const {
  const double unit = equilibration_.unit();
  const double value = dot(form_.b, now_.y) - curved_value_;
  const double residual =
      std::sqrt(inner(residuals_.slack, residuals_.slack)) + norm(residuals_.frees);
  const double worth =
      std::abs(inner(residuals_.slack, now_.x)) + std::abs(dot(residuals_.frees, now_.u));
  const double data = std::hypot(std::sqrt(inner(costs_, costs_)), norm(free_costs_));
  if (!form_.blocks.empty())
    return {unit * value, residual, unit * worth, value / (data + residual)};
  const double reach = 1 + norm(now_.x.flat) + norm(now_.u);
  return {unit * value, residual / std::clamp(norm(now_.y), 1.0, 1 + data), unit * worth,
          (value - curved_value_) / (1 + data + residual) / reach};
}

Pair PathFollowing::pair() const {
  Pair pair = now_;
  add_identity(form_, x_margin_, pair.x);
  equilibration_.restore(pair);
  return pair;
}

}  // namespace sgc
