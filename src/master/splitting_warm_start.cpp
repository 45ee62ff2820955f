// Carrying the state of the splitting iteration over to a problem that has changed.
#include <numbers>

#include "linalg/kernels.hpp"
#include "master/splitting.hpp"

namespace sgc {
namespace {

// The share of the way that the other variables follow one whose range has narrowed. All the way is
// what a Gaussian would do, and overshoots a point that is bounded by a box.
constexpr double following = 0.55;
// Where the variable itself is put in its new range, towards the end that it has kept.
constexpr double new_position = 0.8;
// A range that has narrowed to this share of its width counts as fixed.
constexpr double fixed_share = 0.1;

// Reads Y as the second moments of a distribution, and conditions it on index i lying in a range
// that has this centre and half-width in the old coordinates.
void condition(Matrix& y, Index corner, Index i, double centre, double width) {
  const Index n = y.rows();
  Vector mean(y.column(corner).begin(), y.column(corner).end());
  scale(1 / std::sqrt(y(corner, corner)), mean);
  Vector covariance(y.column(i).begin(), y.column(i).end());
  add_scaled(-mean[i], mean, covariance);
  const double weight = following / std::max(covariance[i], 1e-3);
  const double position = width < fixed_share ? 0 : std::copysign(new_position, centre);
  Vector moved = mean;
  add_scaled(weight * (centre + width * position - mean[i]), covariance, moved);
  for (Index j = 0; j < n; ++j) {
    add_scaled(-weight * covariance[j], covariance, y.column(j));
    add_scaled(-mean[j], mean, y.column(j));
    add_scaled(moved[j], moved, y.column(j));
  }
  moved[i] = position;
  for (Index k = 0; k < n; ++k) y(i, k) = y(k, i) = position * moved[k];
}

// Adapts a centred block to the ranges that branching has narrowed. Returns whether there are any.
bool follow_branching(const BlockScaling& before, const BlockScaling& now, MutableView v,
                      MutableView z) {
  if (now.shifts.empty() || before.shifts.size() != now.shifts.size() ||
      before.corner != now.corner) {
    return false;
  }
  const Index n = std::ssize(now.shifts);
  const Index corner = now.corner;
  const double root = std::sqrt(now.corner_value);
  Matrix y;
  Matrix offset;  // v − z, the dual slack over −ρ
  add_scaled(-1, z, v);
  unpack(z, n, 1 / std::numbers::sqrt2, y);
  unpack(v, n, 1 / std::numbers::sqrt2, offset);
  bool narrowed = false;
  for (Index i = 0; i < n && y(corner, corner) > 0.1; ++i) {
    const double width = now.factors[i] / before.factors[i];
    if (i == corner || width > 0.999) continue;
    condition(y, corner, i, root * (now.shifts[i] - before.shifts[i]) / before.factors[i], width);
    scale(width, offset.column(i));
    for (Index k = 0; k < n; ++k) offset(i, k) *= width;
    narrowed = true;
  }
  pack(y, std::numbers::sqrt2, z);
  pack(offset, std::numbers::sqrt2, v);
  add_scaled(1, z, v);
  return narrowed;
}

}  // namespace

WarmStart Splitting::state() const {
  WarmStart start{Vector(v_.begin(), v_.begin() + sets_.size()),
                  Vector(z_.begin(), z_.begin() + sets_.size()),
                  {},
                  {scaling_.blocks().begin(), scaling_.blocks().end()},
                  rho_};
  for (Index r = 0, k = sets_.size(); r < rows_.size(); ++r, ++k) {
    start.rows.emplace_back(rows_[r].constraint, rows_[r].factor * (v_[k] - z_[k]));
  }
  return start;
}

bool Splitting::start_from(const WarmStart& start) {
  if (std::ssize(start.v) != sets_.size() || start.scalings.size() != problem_.blocks().size() ||
      start.rho == 0 || first_not_finite(start.v) >= 0) {
    return false;
  }
  std::ranges::copy(start.v, v_.begin());
  std::ranges::copy(start.z, z_.begin());
  bool branched = false;
  for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) {
    const Block& block = problem_.blocks()[b];
    branched |= follow_branching(start.scalings[b], scaling_.block(b), block.in(v_), block.in(z_));
  }

  Vector offsets(problem_.rows() + problem_.columns() + problem_.blocks().size());
  const auto offset_of = [&](Constraint constraint) -> double& {
    const Index past_rows = constraint.kind == Kind::row ? 0 : problem_.rows();
    return offsets[constraint.id + past_rows +
                   (constraint.kind == Kind::trace ? problem_.columns() : 0)];
  };
  for (const auto& [constraint, offset] : start.rows) {
    if (!relaxation_.exists(constraint)) continue;
    if (!relaxation_.held(constraint)) add(constraint);
    offset_of(constraint) = offset;
  }
  for (Index r = 0, k = sets_.size(); r < rows_.size(); ++r, ++k) {
    const Range range = rows_[r].range;
    const double offset = offset_of(rows_[r].constraint) / rows_[r].factor;
    const bool active =
        std::isnormal(offset) && !range.fixed() && std::isfinite(range.side(-offset));
    z_[k] = active ? range.side(-offset) : range.clamp(rows_.product(r, z_));
    v_[k] = z_[k] + (active ? offset : 0);
  }
  // The last ρ suited the end of a solve, and the first suits its beginning.
  rho_ = start.rho;
  if (branched) set_rho(std::sqrt(first_rho_ * rho_));
  return true;
}

}  // namespace sgc
