#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "heuristics/rank_one.hpp"

namespace sgc {
namespace {

// Interior coordinates converge only linearly; this many sweeps take them to rounding level.
constexpr Index most_sweeps = 200;
// Coordinates thrown to a bound before the search resumes from the best point.
constexpr Index kick_size = 3;

// Minimises vᵀCv over a box, with v₀ = 1, one coordinate at a time.
class BoxSearch {
 public:
  explicit BoxSearch(const Problem& problem)
      : cost_(cost_matrix(problem)), gradient_(cost_.rows()) {
    const Block& block = problem.blocks()[0];
    for (Index i = 0; i < block.order; ++i) box_.push_back(problem.bounds(block.column(0, i)));
  }

  const Range& box(Index i) const { return box_[i]; }
  const Vector& best() const { return best_; }

  void start_from(Vector& v) {
    for (Index i = 0; i < std::ssize(v); ++i) v[i] = box_[i].clamp(v[i]);
    symmetric_times(cost_, v, gradient_);
    double value = dot(v, gradient_);
    for (Index sweep = 0; sweep < most_sweeps; ++sweep) {
      double gain = 0;
      for (Index i = 1; i < std::ssize(v); ++i) gain += improve(v, i);
      value -= gain;
      if (gain <= 1e-14 * std::abs(value)) break;
    }
    if (best_.empty() || value < best_value_) {
      best_value_ = value;
      best_ = v;
    }
  }

 private:
  double improve(Vector& v, Index i) {
    const double curvature = cost_(i, i);
    const auto gain = [&](double to) {
      return -(to - v[i]) * (2 * gradient_[i] + curvature * (to - v[i]));
    };
    const auto [lower, upper] = box_[i];
    const double better_end = gain(lower) > gain(upper) ? lower : upper;
    const double to = curvature > 0 ? box_[i].clamp(v[i] - gradient_[i] / curvature) : better_end;
    const double gained = gain(to);
    if (!(gained > 0)) return 0;
    add_scaled(to - v[i], cost_.column(i), gradient_);
    v[i] = to;
    return gained;
  }

  Matrix cost_;
  std::vector<Range> box_;
  Vector gradient_, best_;
  double best_value_ = infinity;
};

}  // namespace

std::optional<Solution> round_to_box(const Problem& problem, View point, Index starts,
                                     Random& random, const Deadline& deadline) {
  const Index n = problem.blocks()[0].order;
  Matrix spread;  // X − x xᵀ, which says how the relaxed point's coordinates vary together
  unpack(point, n, 1, spread);
  const Vector x(spread.column(0).begin(), spread.column(0).end());
  for (Index j = 0; j < n; ++j) add_scaled(-x[j], x, spread.column(j));

  BoxSearch search(problem);
  Vector v = x;
  Vector noise(n);
  search.start_from(v);
  for (Index start = 1; start < starts && !deadline.reached(); ++start) {
    if (start % 2 == 1) {
      for (double& value : noise) value = random.normal();
      symmetric_times(spread, noise, v);
      for (Index i = 0; i < n; ++i) {
        const double length = norm(spread.column(i));
        v[i] = x[i] + (length > 0 ? v[i] / length * std::sqrt(std::abs(spread(i, i))) : 0);
      }
    } else {
      v = search.best();
      for (Index kick = 0; kick < kick_size + random.below(n / 8 + 1); ++kick) {
        const Index i = random.below(n);
        const auto [lower, upper] = search.box(i);
        v[i] = v[i] - lower < upper - v[i] ? upper : lower;
      }
    }
    search.start_from(v);
  }
  return rank_one_solution(problem, search.best(), 1);
}

}  // namespace sgc
