#include "heuristics/hyperplanes.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

#include "base/types.hpp"
#include "heuristics/annealing.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// A hotter annealing would forget the hyperplane.
constexpr Cooling hyperplane_cooling{0.5, 0.1};
// All starts together get about this many visits to a sign.
constexpr double most_sign_visits = 1.5e6;

Vector sides_of_random_hyperplane(const Matrix& vectors, Index count, Random& random) {
  Vector normal(vectors.rows());
  for (double& entry : normal) entry = random.normal();
  Vector signs(count);
  for (Index i = 0; i < count; ++i) signs[i] = dot(normal, vectors.column(i)) < 0 ? -1 : 1;
  return signs;
}

}  // namespace

bool is_in_signs(const Lifting& lifting) {
  return std::ranges::all_of(lifting.axes, [](const Axis& axis) {
    return axis.unit == 0 || (axis.two_valued && axis.range == Range{-1, 1});
  });
}

// A variable has the sign of its index times that of its block's corner.
std::optional<Solution> round_by_hyperplanes(const Problem& problem, const Lifting& lifting,
                                             const DiagonalForm& form, const FactoredPoint& point,
                                             Index starts, Random& random,
                                             const Deadline& deadline) {
  Annealer annealer(form.couplings, random);
  Vector best;
  double best_value = infinity;
  const double visits =
      real(Annealer::sweeps * form.order() + 5 * std::ssize(form.couplings.weights));
  for (Index start = 0;
       start == 0 ||
       (start < starts && real(start + 1) * visits < most_sign_visits && !deadline.reached());
       ++start) {
    Vector signs = sides_of_random_hyperplane(point.vectors, form.couplings.order(), random);
    const double value = annealer.anneal(signs, hyperplane_cooling, deadline);
    if (value < best_value) best = std::move(signs);
    best_value = std::min(best_value, value);
  }
  const auto sign_at = [&](Index column) {
    const auto found = std::ranges::lower_bound(point.diagonals, column);
    const bool coupled = found != point.diagonals.end() && *found == column;
    return coupled ? best[found - point.diagonals.begin()]
                   : std::copysign(1, point.diagonal(column));
  };
  const auto sign_of = [&](Index column) {
    const auto [b, i, j] = problem.variable(column);
    if (b == Variable::scalar) return sign_at(column);
    return sign_at(problem.column({b, i, i})) * sign_at(problem.column({b, j, j}));
  };

  Vector x;
  for (std::size_t j = 0; j < lifting.axes.size(); ++j) {
    const Axis& axis = lifting.axes[j];
    x.push_back(axis.origin + (axis.unit == 0 ? 0 : axis.unit * sign_of(lifting.columns[j])));
  }
  return as_solution(*lifting.program, x);
}

}  // namespace sgc
