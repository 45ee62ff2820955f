// From the state of the splitting iteration to multipliers for the certifier.
#include <numbers>

#include "linalg/kernels.hpp"
#include "master/splitting.hpp"

namespace sgc {
namespace {

// The bound loses about the inverse of this to a finite multiplier on a face, and this many
// rounding errors to a large one.
constexpr double face_weight = 3e6;

}  // namespace

// The projection says which rows are active. For those, the multiplier of the least-squares step
// leaves a smaller dual residual than the projection's own.
double Splitting::row_multiplier(Index r) const {
  const Index k = sets_.size() + r;
  if (rows_[r].constraint.kind == Kind::minor) return rho_ * (z_[k] - v_[k]);
  const double y = -rho_ * lambda_[r];
  const Range range = rows_[r].range;
  return range.fixed() || (z_[k] != v_[k] && std::isfinite(range.side(y))) ? y : 0;
}

// c − Aᵀy − U, in the scaled columns.
void Splitting::scaled_slack() {
  slack_ = costs_;
  for (Index r = 0; r < rows_.size(); ++r) rows_.add_row_to(r, -row_multiplier(r), slack_);
  for (const auto& ball : sets_.balls()) {
    const MutableView slack = problem_.blocks()[ball.block].in(slack_);
    add_scaled(-rho_, View(z_).subspan(ball.first, slack.size()), slack);
    add_scaled(rho_, View(v_).subspan(ball.first, slack.size()), slack);
  }
}

// Just under the slack's least eigenvalue, with room for the certifier's Cholesky factorisation to
// succeed at once.
double Splitting::slack_floor(const Block& block) {
  unpack(block.of(slack_), block.order, 1 / std::numbers::sqrt2, matrix_);
  eigen_.reduce(matrix_);
  const double room = 1e-11 + 4 * real(block.order) * epsilon * norm(block.of(slack_));
  return cost_unit_ * (eigen_.least() - room);
}

// The best multiplier of a trace row is that eigenvalue, unless the trace bound binds first.
void Splitting::shift_to_cone(Index b, Index row, Multipliers& result) {
  const Block& block = problem_.blocks()[b];
  const double floor = slack_floor(block) / scaling_.sizes()[block.first];
  const double coefficient = problem_.terms(row)[0].value;
  const double trace = problem_.range(row).side(floor / coefficient) / coefficient;
  const bool binds = trace >= 0 && trace <= block.trace_bound;
  result.rows[row] = binds ? floor / coefficient : 0;
  result.floors[b] = binds ? 0 : floor;
}

// Raises the multipliers of the ceilings Yᵢᵢ ≤ constant until the slack is semidefinite. This is
// the certifier's trace term, but taken in the centred box, where it costs several times less.
void Splitting::lift_to_cone(Index b, Multipliers& result) {
  const Block& block = problem_.blocks()[b];
  const BlockScaling& scaling = scaling_.block(b);
  const double lift = -slack_floor(block);
  if (lift <= 0) return;
  for (Index i = 0; i < block.order; ++i) {
    const Index column = block.column(i, i);
    relaxation_.expand(scaling.ceilings[i], terms_);
    scaling_.scale_terms(terms_);
    const auto square = std::ranges::find(terms_, column, &Term::column);
    if (square != terms_.end()) {
      Relaxation::credit(scaling.ceilings[i], -lift / square->value, result);
    }
    slack_[column] += lift / cost_unit_;
  }
  result.floors[b] = 0;
}

// The scaled rows have no corner terms. The corner's own multiplier makes up for that.
void Splitting::settle_corners(Multipliers& result) {
  Vector& slack = x_;
  for (Index j = 0; j < problem_.columns(); ++j) {
    slack[j] = weight_ * problem_.sign() * problem_.costs()[j] - result.bounds[j];
  }
  for (Index row = 0; row < problem_.rows(); ++row) {
    if (result.rows[row] == 0) continue;
    for (const auto [column, value] : problem_.terms(row)) {
      slack[column] -= result.rows[row] * value;
    }
  }
  scaling_.scale_costs(slack);
  for (const auto [corner, value] : scaling_.corners()) {
    result.bounds[corner] +=
        (slack[corner] - cost_unit_ * slack_[corner]) / scaling_.sizes()[corner];
  }
}

// Without the cone, the reduced costs are the multipliers of the bounds, and what is left in Z is
// a sum of cuts.
double Splitting::absorb_slack(Multipliers& result) {
  double value = 0;
  for (Index r = 0; r < rows_.size(); ++r) {
    if (!rows_[r].range.free()) value += rows_[r].range.least_product(row_multiplier(r));
  }
  for (const auto& ball : sets_.balls()) {
    value -= rho_ * ball.projector.threshold() * ball.projector.radius();
  }
  value = constant_ + cost_unit_ * value;
  for (Index column = 0; column < problem_.columns(); ++column) {
    const double w = result.bounds[column] = cost_unit_ * slack_[column] / scaling_.sizes()[column];
    const double least = relaxation_.domain().columns[column].least_product(w);
    value += std::isfinite(least) ? least : w * point_[column];
  }
  return value;
}

double Splitting::multipliers(Multipliers& result, const Deadline& deadline) {
  result.reset(problem_);
  const View sizes = scaling_.sizes();
  for (Index r = 0; r < rows_.size(); ++r) {
    Relaxation::credit(rows_[r].constraint, cost_unit_ * rows_[r].factor * row_multiplier(r),
                       result);
  }
  for (const auto& ball : sets_.balls()) {
    const Block& block = problem_.blocks()[ball.block];
    for (Index k = 0; k < block.size(); ++k) {
      result.l1[block.first + k] =
          cost_unit_ * rho_ * (z_[ball.first + k] - v_[ball.first + k]) / sizes[block.first + k];
    }
  }
  scaled_slack();
  if (relaxation_.width() != semidefinite_cone) return absorb_slack(result);
  for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) {
    const Block& block = problem_.blocks()[b];
    const ColumnSets::Cone& cone = sets_.cones()[b];
    if (cone.face) {
      const double weight = face_weight * std::max(norm(block.of(slack_)), 1.0);
      result.rows[cone.face->row()] = cost_unit_ * cone.face->reinforce(weight, block.in(slack_));
    }
    if (!deadline.allows(SymmetricEigen::seconds(block.order) / 2)) continue;
    if (cone.trace_row) shift_to_cone(b, *cone.trace_row, result);
    if (!scaling_.block(b).ceilings.empty()) lift_to_cone(b, result);
  }
  if (!scaling_.corners().empty()) settle_corners(result);
  return standing_.dual;
}

}  // namespace sgc
