#include "engines/interior/path_following.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/interior/block_algebra.hpp"
#include "engines/interior/standard_form.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"

namespace sgc {
namespace {

// The first X and Z are this many times the identity, once b and C have norm 1. A start that is too
// far out costs a step or two, and one that is too near costs many.
constexpr double start_size = 100;
// A step goes between these shares of the way to the boundary: further when it can be long.
constexpr double least_step_share = 0.9;
constexpr double most_step_share = 0.98;
// A step that rounding takes outside the cone is shortened: gently at first, and then by much.
constexpr int gentle_retreats = 4;
constexpr int most_retreats = 12;
constexpr double gentle_retreat = 0.85;
constexpr double steep_retreat = 0.4;
// A side with no interior cannot become feasible, and the other side grows as it tries. So a
// residual falls no further than this factor ahead of the gap, unless a proof needs it to vanish.
constexpr double most_lead = 1e-3;
// After a shorter step it tries again: without the correction, and then with a larger shift.
constexpr double least_step = 1e-3;
constexpr double schur_shifts[] = {1e-15, 1e-13, 1e-11, 1e-8, 1e-5};
// The share of the gap that a step is expected to leave, and that one without the correction aims
// at.
constexpr double usual_centring = 0.1;
constexpr double cautious_centring = 0.5;

// Moves as far as it can, up to `step`, and returns how far that is.
double advance(Blocks& blocks, Blocks& factors, const Blocks& change, double step) {
  Blocks next_factors;
  for (int retreat = 0; retreat < most_retreats;
       ++retreat, step *= retreat < gentle_retreats ? gentle_retreat : steep_retreat) {
    Blocks next = blocks;
    add_blocks(step, change, next);
    if (!factorise_blocks(next, next_factors)) continue;
    blocks = std::move(next);
    factors = std::move(next_factors);
    return step;
  }
  return 0;
}

}  // namespace

PathFollowing::PathFollowing(StandardForm form, bool x_proves)
    : form_(std::move(form)), x_proves_(x_proves) {
  normalise();
  costs_ = cost_blocks(form_);
  now_ = {zeros_like(costs_), {}, Vector(form_.rows()), Vector(form_.frees.size())};
  add_identity(start_size, now_.x);
  now_.z = now_.x;
  order_ = std::max(trace_of(now_.x) / start_size, 1.0);
  factorise_blocks(now_.x, x_factors_);
  z_factors_ = x_factors_;
  measure();
}

// Every row gets norm 1, and then b and the costs do.
void PathFollowing::normalise() {
  const auto for_each_entry = [&](auto visit) {
    for (ConeBlock& block : form_.blocks) {
      for (Coefficient& entry : block.entries) visit(entry.row, entry.value);
    }
    for (auto* columns : {&form_.signs, &form_.frees}) {
      for (Column& column : *columns) {
        for (Nonzero& entry : column.entries) visit(entry.index, entry.value);
      }
    }
  };
  const auto for_each_cost = [&](auto visit) {
    for (ConeBlock& block : form_.blocks) {
      for (Coefficient& entry : block.costs) visit(entry.value);
    }
    for (auto* columns : {&form_.signs, &form_.frees}) {
      for (Column& column : *columns) visit(column.cost);
    }
  };
  row_factors_.assign(form_.rows(), 0);
  for_each_entry([&](Index row, double value) { row_factors_[row] += value * value; });
  for (double& factor : row_factors_) factor = normalising_power(std::sqrt(factor));
  for_each_entry([&](Index row, double& value) { value *= row_factors_[row]; });
  std::ranges::transform(form_.b, row_factors_, form_.b.begin(), std::multiplies());
  primal_unit_ = 1 / normalising_power(norm(form_.b));
  scale(1 / primal_unit_, form_.b);
  double squares = 0;
  for_each_cost([&](double cost) { squares += cost * cost; });
  dual_unit_ = 1 / normalising_power(std::sqrt(squares));
  for_each_cost([&](double& cost) { cost /= dual_unit_; });
}

void PathFollowing::measure() {
  residuals_ = {form_.b, costs_, {}};
  apply_rows(form_, now_.x, now_.u, -1, residuals_.rows);
  if (x_margin_ > 0) {
    Blocks margin = zeros_like(now_.x);
    add_identity(x_margin_, margin);
    apply_rows(form_, margin, {}, -1, residuals_.rows);
  }
  for (const Column& column : form_.frees) residuals_.frees.push_back(column.cost);
  subtract_adjoint(form_, now_.y, residuals_.slack, residuals_.frees);
  add_blocks(-1, now_.z, residuals_.slack);
  add_identity(-z_margin_, residuals_.slack);
}

void PathFollowing::keep_margin(double cost) {
  (x_proves_ ? x_margin_ : z_margin_) =
      cost / primal_unit_ / dual_unit_ / trace_of(x_proves_ ? now_.z : now_.x);
  measure();
}

bool PathFollowing::move(const Pair& direction, Shares removal) {
  double primal = step_limit(x_factors_, direction.x);
  double dual = step_limit(z_factors_, direction.z);
  if (!(std::max(primal, dual) > least_step) || first_not_finite(direction.y) >= 0 ||
      first_not_finite(direction.u) >= 0)
    return false;
  const double fraction =
      least_step_share + (most_step_share - least_step_share) * std::min({primal, dual, 1.0});
  primal = advance(now_.x, x_factors_, direction.x, std::min(fraction * primal, 1.0));
  dual = advance(now_.z, z_factors_, direction.z, std::min(fraction * dual, 1.0));
  add_scaled(primal, direction.u, now_.u);
  add_scaled(dual, direction.y, now_.y);
  left_ = {left_.primal * (1 - primal * removal.primal), left_.dual * (1 - dual * removal.dual)};
  measure();
  return std::max(primal, dual) > 0;
}

// For a step that is to leave this share of the gap. Rounding errors are removed whole.
PathFollowing::Shares PathFollowing::removal_for(double centring) const {
  const double least =
      most_lead * centring * inner(now_.x, now_.z) / order_ / (start_size * start_size);
  const auto share = [&](double left) {
    return left < epsilon ? 1 : std::max(1 - least / left, 0.0);
  };
  return {x_proves_ ? 1 : share(left_.primal), x_proves_ ? share(left_.dual) : 1};
}

Residuals PathFollowing::share_of(Residuals residuals, Shares shares) {
  scale(shares.primal, residuals.rows);
  scale(shares.dual, residuals.frees);
  for (Matrix& block : residuals.slack) scale(shares.dual, block.values());
  return residuals;
}

bool PathFollowing::step(const Deadline& deadline) {
  const Blocks inverse = inverse_from(z_factors_);
  schur_.assemble(now_.x, inverse, deadline);
  for (const double shift : schur_shifts) {
    if (schur_.factorise(shift) && predict_and_correct(Newton(form_, schur_, now_.x, inverse)))
      return true;
  }
  return false;
}

bool PathFollowing::predict_and_correct(const Newton& newton) {
  Pair direction = newton.direction(share_of(residuals_, removal_for(usual_centring)), 0, {});
  const double primal = std::min(step_limit(x_factors_, direction.x), 1.0);
  const double dual = std::min(step_limit(z_factors_, direction.z), 1.0);
  const double gap = inner(now_.x, now_.z);
  const double predicted = gap + primal * inner(direction.x, now_.z) +
                           dual * inner(now_.x, direction.z) +
                           primal * dual * inner(direction.x, direction.z);
  const double power = std::max(1.0, 3 * std::pow(std::min(primal, dual), 2));
  const double centring = gap > 0 ? std::pow(std::clamp(predicted / gap, 0.0, 1.0), power) : 0;

  const auto try_towards = [&](double share, const Blocks& correction) {
    const Shares removal = removal_for(share);
    return move(newton.direction(share_of(residuals_, removal), share * gap / order_, correction),
                removal);
  };
  const Blocks correction = block_product(direction.x, direction.z);
  direction = {};
  // After a poor predictor, the correction can be worse than none.
  return try_towards(centring, correction) ||
         try_towards(std::max(centring, cautious_centring), {});
}

PathFollowing::Side PathFollowing::primal() const {
  const double unit = primal_unit_ * dual_unit_;
  double value = inner(costs_, now_.x) + x_margin_ * trace_of(costs_);
  double worth = 0;
  for (std::size_t k = 0; k < now_.u.size(); ++k) value += form_.frees[k].cost * now_.u[k];
  for (std::size_t k = 0; k < now_.y.size(); ++k) worth += std::abs(now_.y[k] * residuals_.rows[k]);
  return {unit * value, norm(residuals_.rows), unit * worth,
          -value / (norm(form_.b) + norm(residuals_.rows))};
}

PathFollowing::Side PathFollowing::dual() const {
  const double unit = primal_unit_ * dual_unit_;
  const double value = dot(form_.b, now_.y);
  const double residual =
      std::sqrt(inner(residuals_.slack, residuals_.slack)) + norm(residuals_.frees);
  const double worth =
      std::abs(inner(residuals_.slack, now_.x)) + std::abs(dot(residuals_.frees, now_.u));
  double data = std::sqrt(inner(costs_, costs_));
  for (const Column& column : form_.frees) data = std::hypot(data, column.cost);
  return {unit * value, residual, unit * worth, value / (data + residual)};
}

Pair PathFollowing::pair() const {
  Pair pair = now_;
  add_identity(x_margin_, pair.x);
  for (Matrix& block : pair.x) scale(primal_unit_, block.values());
  for (Matrix& block : pair.z) scale(dual_unit_, block.values());
  scale(primal_unit_, pair.u);
  for (std::size_t k = 0; k < pair.y.size(); ++k) pair.y[k] *= dual_unit_ * row_factors_[k];
  return pair;
}

}  // namespace sgc
