#include "relax/structure/centring.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// A narrower box is scaled as if it had this share of the widest: its rows cancel to the square of
// the width, and its multipliers grow in step.
constexpr double least_width = 0.02;
// A box that is a point but for rounding has no size to offer.
constexpr double least_size = 1e-12;

// This is the share of the way that the other variables follow one whose range has narrowed. All
// the way is what a Gaussian would do, and overshoots a point that is bounded by a box.
constexpr double usual_following = 0.55;
// The variable itself is put this far from the middle of its new range, towards the end that it has
// kept.
constexpr double new_position = 0.8;
// A range that has narrowed to this share of its width counts as fixed.
constexpr double fixed_share = 0.1;
// A warm start follows a range that has shrunk below this share, unless its corner is below the
// second number. A variance counts as at least the third, or the others would be moved too far.
constexpr double narrowed_share = 0.999;
constexpr double least_corner = 0.1;
constexpr double least_variance = 1e-3;
// The corner is scaled by this factor and this power of the order, which balance its multiplier.
constexpr double corner_emphasis = 1.2;
constexpr double emphasis_power = 0.25;

// This turns how far each entry of the border strays from its origin into factors.
Vector usable_factors(Corner corner, const Box& box, Vector reaches) {
  const double root = std::sqrt(corner.value);
  reaches[corner.index] = 0;
  double widest = max_abs(reaches);
  for (Index i = 0; i < std::ssize(reaches); ++i) {
    const auto [lower, upper] = box.sides[i];
    if (i != corner.index && box.typical.empty()) {
      widest = std::max(widest, std::abs(lower + upper) / 2);
    }
  }
  for (double& reach : reaches) {
    reach =
        widest > least_size * corner.value ? std::max(reach, least_width * widest) / root : root;
  }
  reaches[corner.index] = root;
  return reaches;
}

}  // namespace

void condition(Matrix& y, Index corner, Index i, Narrowing narrowing, double following) {
  const auto [centre, width] = narrowing;
  const Index n = y.rows();
  Vector mean(y.column(corner).begin(), y.column(corner).end());
  scale(1 / std::sqrt(y(corner, corner)), mean);
  Vector covariance(y.column(i).begin(), y.column(i).end());
  add_scaled(-mean[i], mean, covariance);
  const double weight = following / std::max(covariance[i], least_variance);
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

Vector box_factors(Corner corner, const Box& box, bool symmetric) {
  Vector reaches;
  for (const Range side : box.sides)
    reaches.push_back(symmetric ? (side.upper - side.lower) / 2 : side.magnitude());
  return usable_factors(corner, box, std::move(reaches));
}

// The corner's multiplier gathers those of all the other indices. With the corner at 1 it would be
// far larger than they are, and the iteration would spend thousands of steps on it alone.
Centring::Centring(const Block& block, Corner corner, const Box& box)
    : block_{block.order, block.first},
      corner_(corner),
      emphasis_(corner_emphasis * std::pow(real(block.order), emphasis_power)),
      at_middle_(box.typical.empty()) {
  for (Index i = 0; i < block.order; ++i) {
    const auto [lower, upper] = box.sides[i];
    const double origin = at_middle_ ? (lower + upper) / 2 : box.sides[i].clamp(box.typical[i]);
    shifts_.push_back(i == corner.index ? 0 : origin / corner.value);
    widths_.push_back(upper - lower);
    // This is the deviation of a variable that has this mean and lies at the ends.
    factors_.push_back(at_middle_ ? widths_[i] / 2
                                  : std::sqrt((origin - lower) * (upper - origin)));
  }
  factors_ = usable_factors(corner, box, std::move(factors_));
  factors_[corner.index] /= emphasis_;
}

Centring Centring::reversed() const {
  Centring back = *this;
  scale(-1, back.shifts_);
  return back;
}

// Xᵢⱼ = X′ᵢⱼ + tᵢ X′꜀ⱼ + tⱼ X′꜀ᵢ + tᵢ tⱼ X′꜀꜀.
void Centring::shift_term(Index i, Index j, double value, std::vector<Term>& terms) const {
  const Index c = corner_.index;
  terms.insert(terms.end(), {{block_.column(c, j), value * shifts_[i]},
                             {block_.column(c, i), value * shifts_[j]},
                             {block_.column(c, c), value * shifts_[i] * shifts_[j]}});
}

void Centring::shift_form(MutableView form) const {
  const Index c = corner_.index;
  Vector border(block_.order);
  block_.for_each([&](Index i, Index j, Index column) {
    border[j] += form[column] * shifts_[i];
    border[i] += form[column] * shifts_[j];
  });
  for (Index i = 0; i < block_.order; ++i) form[block_.column(c, i)] += border[i];
  form[block_.column(c, c)] += dot(border, shifts_) / 2;
}

void Centring::restore_point(MutableView point) const {
  const Index c = corner_.index;
  point[block_.column(c, c)] = corner_.value;
  Vector border(block_.order);
  for (Index i = 0; i < block_.order; ++i) {
    border[i] = point[block_.column(c, i)] + shifts_[i] * corner_.value / 2;
  }
  block_.for_each([&](Index i, Index j, Index column) {
    point[column] += shifts_[i] * border[j] + shifts_[j] * border[i];
  });
}

void Centring::shift_vector(MutableView a) const { a[corner_.index] += dot(shifts_, a); }

void Centring::restore_vector(MutableView a) const { a[corner_.index] -= dot(shifts_, a); }

bool Centring::follow(const Centring& before, Matrix& point, Matrix& slack) const {
  const Index c = corner_.index;
  if (before.block_.order != block_.order || before.corner_.index != c) return false;
  bool narrowed = false;
  for (Index i = 0; i < block_.order && point(c, c) > least_corner; ++i) {
    if (i == c || !(widths_[i] < narrowed_share * before.widths_[i])) continue;
    const double width = std::min(factors_[i] / before.factors_[i], 1.0);
    const double move = std::sqrt(corner_.value) * (shifts_[i] - before.shifts_[i]);
    condition(point, c, i, {move / before.factors_[i], width}, usual_following);
    scale(width, slack.column(i));
    for (Index k = 0; k < block_.order; ++k) slack(i, k) *= width;
    narrowed = true;
  }
  return narrowed;
}

}  // namespace sgc
