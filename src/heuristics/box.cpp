

#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "base/types.hpp"
#include "heuristics/descent.hpp"
#include "heuristics/rank_one.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "model/solution.hpp"

namespace sgc {
namespace {

// At least this many coordinates are thrown to a bound before the search resumes from the best
// point.
constexpr Index kick_size = 3;

// This minimises vᵀCv over a box, with v₀ = 1, one coordinate at a time.
class BoxSearch {
 public:
  explicit BoxSearch(const Problem& problem)
      : cost_(cost_matrix(problem)), gradient_(cost_.rows()) {
    const Block& block = problem.blocks()[0];
    for (Index i = 0; i < block.order; ++i) box_.push_back(problem.bounds(block.column(0, i)));
    for (Index i = 1; i < block.order; ++i) variables_.push_back(i);
  }

  const Range& box(Index i) const { return box_[i]; }
  const Vector& best() const { return best_; }

  void start_from(Vector& v) {
    for (Index i = 0; i < std::ssize(v); ++i) v[i] = box_[i].clamp(v[i]);
    symmetric_times(cost_, v, gradient_);
    const auto look = [&](Index i) {
      return Coordinate{v[i], 2 * gradient_[i], cost_(i, i), box_[i]};
    };
    const auto move = [&](Index i, double to) {
      add_scaled(to - std::exchange(v[i], to), cost_.column(i), gradient_);
    };
    const double value = descend_coordinates(variables_, dot(v, gradient_), look, move);
    if (best_.empty() || value < best_value_) {
      best_value_ = value;
      best_ = v;
    }
  }

 private:
  Matrix cost_;
  std::vector<Range> box_;
  std::vector<Index> variables_;  // These are all the indices but the first.
  Vector gradient_, best_;
  double best_value_ = infinity;
};

}  // namespace

std::optional<Solution> round_to_box(const Problem& problem, View point, Index starts,
                                     Random& random, const Deadline& deadline) {
  const Index n = problem.blocks()[0].order;
  Matrix spread;  // This is X − x xᵀ, which says how the relaxed point's coordinates vary together.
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
