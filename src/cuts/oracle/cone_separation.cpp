#include "cuts/oracle/cone_separation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/types.hpp"
#include "cuts/gauge/ball.hpp"
#include "cuts/oracle/cut.hpp"
#include "linalg/anderson.hpp"
#include "linalg/blas.hpp"
#include "linalg/eigen.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// The run ends once the duality gap is this fraction of the value, or of ‖X‖ if the value is 0.
constexpr double relative_gap = 1e-6;
constexpr double absolute_gap = 1e-9;
constexpr Index most_projections = 6000;
// A check costs about as much as a step.
constexpr Index check_interval = 10;
constexpr Index balance_interval = 50;
// ρ is balanced as if the separator and the multipliers had at least these norms, since both start
// at zero. A smaller change is not worth the loss of Anderson's history.
constexpr double least_primal_norm = 0.3;
constexpr double least_dual_norm = 0.1;
constexpr double least_rebalance = 2;

// This is Douglas–Rachford splitting between K and the spectral ball, on a point of norm 1 and a
// ball shrunk to φ(e₁) = 1.
class ConeSplitting {
 public:
  ConeSplitting(const Gauge& gauge, const SeparatorCone& cone, const Matrix& point)
      : gauge_(gauge),
        cone_(cone),
        n_(point.rows()),
        unit_(gauge.dual_of_ones(1)),
        ball_(gauge, n_),
        point_(point),
        state_(n_, n_),
        sizes_(n_) {
    scale(1 / norm(point.values()), point_.values());
    anderson_.reset(n_ * n_);
    best_.matrix = state_;
  }

  ConeSeparator run(const Deadline& deadline) {
    for (Index step = 1; step <= most_projections && !best_.converged; ++step) {
      deadline.insist();
      member_ = state_;
      cone_.project(member_);
      if (step % check_interval == 0) check();
      step_ = member_;
      scale(2, step_.values());
      add_scaled(-1, state_.values(), step_.values());
      add_scaled(-1 / rho_, point_.values(), step_.values());
      project_on_ball(step_);
      add_scaled(-1, member_.values(), step_.values());
      if (step % balance_interval != 0 || !rebalance()) {
        anderson_.advance(state_.values(), step_.values());
        mirror(state_);
      }
    }
    return std::move(best_);
  }

 private:
  double size_of(double eigenvalue) const {
    return cone_.within_psd ? std::max(eigenvalue, 0.0) : std::abs(eigenvalue);
  }

  void project_on_ball(Matrix& matrix) {
    eigen_.reduce(matrix);
    const View values = eigen_.vectors(0, n_, vectors_);
    Support order = full_support(n_);
    std::ranges::sort(order, std::greater(), [&](Index k) { return size_of(values[k]); });
    for (Index k = 0; k < n_; ++k) sizes_[k] = unit_ * size_of(values[order[k]]);
    ball_.project(sizes_);
    weighted_.resize(n_, n_);
    for (Index k = 0; k < n_; ++k) {
      const double value = std::copysign(sizes_[k] / unit_, values[order[k]]);
      for (Index i = 0; i < n_; ++i) weighted_(order[k], i) = value * vectors_(i, order[k]);
    }
    times(vectors_, weighted_, matrix);
    mirror(matrix);
  }

  // A member of K scaled into the ball bounds the value from above. Y = ρ(W − v) lies in K*, so
  // Theorem 3.3 at X − Y bounds it from below.
  void check() {
    Matrix trial = member_;
    eigen_.reduce(trial);
    std::ranges::copy(eigen_.values(), sizes_.begin());
    const double shift = cone_.within_psd ? std::max(-sizes_[0], 0.0) : 0;
    for (Index i = 0; i < n_; ++i) {
      trial(i, i) += shift;
      sizes_[i] += shift;
    }
    const double size = gauge_.value(sizes_);
    const double product = dot(trial.values(), point_.values());
    if (size > 0 && product < -absolute_gap * norm(trial.values()) &&
        product / size < best_.value) {
      best_.value = product / size;
      scale(1 / size, trial.values());
      std::swap(best_.matrix, trial);
    }
    trial = point_;
    add_scaled(-rho_, member_.values(), trial.values());
    add_scaled(rho_, state_.values(), trial.values());
    eigen_.reduce(trial);
    std::ranges::transform(eigen_.values(), sizes_.begin(), [&](double x) { return size_of(-x); });
    const double gap = best_.value + gauge_.dual(sizes_);
    best_.converged = gap <= -relative_gap * best_.value + absolute_gap * unit_;
  }

  // This aims at multipliers of the same size as the separator.
  bool rebalance() {
    const double primal = std::max(norm(member_.values()), least_primal_norm);
    const double dual =
        std::max(rho_ * distance(member_.values(), state_.values()), least_dual_norm);
    const double ratio = dual / primal / rho_;
    if (ratio > 1 / least_rebalance && ratio < least_rebalance) return false;
    add_scaled(ratio - 1, member_.values(), state_.values());
    scale(1 / ratio, state_.values());
    rho_ *= ratio;
    anderson_.reset(n_ * n_);
    return true;
  }

  const Gauge& gauge_;
  const SeparatorCone& cone_;
  Index n_;
  double unit_;
  double rho_ = 1;
  BallProjector ball_;
  Anderson anderson_;
  SymmetricEigen eigen_;
  Matrix point_, state_, member_, step_, vectors_, weighted_;
  Vector sizes_;
  ConeSeparator best_;
};

}  // namespace

ConeSeparator separate_over_cone(const Gauge& gauge, const SeparatorCone& cone, const Matrix& point,
                                 const Deadline& deadline) {
  if (max_abs(point.values()) < underflow) return {.matrix = {}, .converged = true};
  ConeSeparator separator = ConeSplitting(gauge, cone, point).run(deadline);
  separator.value *= norm(point.values());
  return separator;
}

}  // namespace sgc
