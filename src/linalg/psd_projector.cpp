#include "linalg/psd_projector.hpp"

#include <algorithm>
#include <numbers>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"

namespace sgc {
namespace {

// A smaller matrix, or one with more than this share of its vectors to follow, is as cheap to
// decompose.
constexpr Index least_followed_order = 20;
constexpr double most_followed_share = 0.75;
// A decomposition after this many steps finds any eigenvalue that has crossed zero unseen.
constexpr Index most_followed = 100;
// A decomposition also comes when the rank has used up this share of the vectors beyond it, since
// the last of those lag behind.
constexpr double most_used_guard = 0.6;

// This returns the τ with Σ (λ − τ)₊ = trace.
double shift_to_trace(View ascending, double trace) {
  double sum = 0;
  double shift = 0;
  for (Index count = 1; count <= std::ssize(ascending); ++count) {
    const double next = ascending[ascending.size() - count];
    if (count > 1 && next <= shift) break;
    sum += next;
    shift = (sum - trace) / real(count);
  }
  return shift;
}

}  // namespace

void PsdProjector::weigh(View ascending) {
  double trace = 0;
  for (const double value : ascending) trace += std::max(value, 0.0);
  const double allowed = std::clamp(trace, trace_lower_, trace_upper_);
  shift_ = allowed == trace ? 0 : shift_to_trace(ascending, allowed);
  weights_.clear();
  for (const double value : ascending) {
    if (value > shift_) weights_.push_back(value - shift_);
  }
}

void PsdProjector::decompose(View matrix, MutableView projection, Precision precision) {
  const Index n = order_;
  const bool limited = trace_lower_ > 0 || trace_upper_ < infinity;
  unpack(matrix, n, 1 / std::numbers::sqrt2, dense_);
  eigen_.reduce(dense_);
  const View values = eigen_.decompose();
  weigh(values);
  sign_ = limited || 2 * std::ssize(weights_) <= n ? 1 : -1;
  if (sign_ < 0) {
    weights_.assign(values.rbegin() + std::ssize(weights_), values.rend());
    scale(-1, weights_);
  }
  const Index rank = std::ssize(weights_);
  const bool worth_following =
      n >= least_followed_order && real(rank + guard(rank)) <= most_followed_share * real(n);
  tracking_ = worth_following ? precision : Precision::exact;
  followed_ = 0;

  const Index width = tracking_ == Precision::exact ? rank : rank + guard(rank);
  eigen_.vectors(sign_ > 0 ? n - width : 0, width, vectors_);
  for (Index k = 0; sign_ < 0 && k < width / 2; ++k) {
    std::ranges::swap_ranges(vectors_.column(k), vectors_.column(width - 1 - k));
  }
  if (tracking_ == Precision::coarse) {
    coarse_.start(vectors_);
    coarse_.assemble(weights_, projection);
  } else {
    fine_.start(vectors_);
    fine_.assemble(weights_, projection);
  }
}

template <class Real>
bool PsdProjector::follow(Tracker<Real>& tracker, View matrix, MutableView projection) {
  const View values = tracker.follow(matrix, sign_);
  if (values.empty()) return false;
  weigh(values);
  const Index rank = std::ssize(weights_);
  const Index spare = std::ssize(values) - rank;
  if (spare < 1 + static_cast<Index>((1 - most_used_guard) * real(guard(rank)))) return false;
  // The rank falls fast in the first steps, and a step costs as much as the basis is wide.
  if (const Index surplus = spare - 2 * guard(rank); surplus > 0) tracker.drop(surplus);
  tracker.assemble(weights_, projection);
  ++followed_;
  return true;
}

void PsdProjector::project(View matrix, MutableView projection, Precision precision) {
  if (order_ == 1) {
    weigh(matrix.first(1));
    projection[0] = weights_.empty() ? 0 : weights_[0];
    return;
  }
  const bool may_follow = precision == tracking_ && followed_ < most_followed;
  const bool done =
      may_follow && ((precision == Precision::coarse && follow(coarse_, matrix, projection)) ||
                     (precision == Precision::fine && follow(fine_, matrix, projection)));
  if (!done) decompose(matrix, projection, precision);
  if (sign_ < 0) add_scaled(1, matrix, projection);
}

}  // namespace sgc
