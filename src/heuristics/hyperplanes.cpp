#include "heuristics/hyperplanes.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <tuple>
#include <utility>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// Annealing cools between these shares of a typical field. Any hotter, it would forget the
// hyperplane.
constexpr double first_temperature = 0.5;
constexpr double last_temperature = 0.1;
// A start gets this many sweeps, and all starts together about this many visits to a sign.
constexpr Index annealing_sweeps = 100;
constexpr double most_sign_visits = 1.5e6;
// Random thresholds are drawn once, and read from a new place in each sweep.
constexpr std::size_t thresholds = 4096;

// Signs, with the field Σⱼ couplingᵢⱼ signⱼ on each.
class Spins {
 public:
  Spins(const Couplings& couplings, Random& random)
      : couplings_(couplings),
        random_(random),
        signs_(couplings.order()),
        fields_(couplings.order()) {
    for (std::size_t k = 0; k < thresholds; ++k) noise_.push_back(-std::log(1 - random.uniform()));
    for (Index i = 0; i < couplings.order(); ++i) {
      const View row =
          View(couplings.weights)
              .subspan(couplings.starts[i], couplings.starts[i + 1] - couplings.starts[i]);
      typical_field_ += norm(row) / real(couplings.order());
    }
  }

  void cut(const Matrix& vectors) {
    Vector normal(vectors.rows());
    for (double& entry : normal) entry = random_.normal();
    std::ranges::fill(fields_, 0);
    for (Index i = 0; i < couplings_.order(); ++i) {
      signs_[i] = dot(normal, vectors.column(i)) < 0 ? -1 : 1;
      spread(i, signs_[i]);
    }
  }

  void anneal(const Deadline& deadline) {
    for (Index k = 0; k < annealing_sweeps && !deadline.reached(); ++k) {
      const double done = real(k) / annealing_sweeps;
      sweep(typical_field_ * ((1 - done) * first_temperature + done * last_temperature));
    }
    for (Index k = 0; k < annealing_sweeps && sweep(0);) ++k;
  }

  const Vector& signs() const { return signs_; }
  double value() const { return dot(signs_, fields_); }

 private:
  void spread(Index i, double change) {
    for (Index k = couplings_.starts[i]; k < couplings_.starts[i + 1]; ++k)
      fields_[couplings_.neighbours[k]] += change * couplings_.weights[k];
  }

  // Metropolis's rule. Returns whether any sign has turned.
  bool sweep(double temperature) {
    bool turned = false;
    std::size_t place = random_.below(thresholds);
    for (Index i = 0; i < couplings_.order(); ++i) {
      if (-2 * signs_[i] * fields_[i] >= temperature * noise_[++place % thresholds]) continue;
      signs_[i] = -signs_[i];
      spread(i, 2 * signs_[i]);
      turned = true;
    }
    return turned;
  }

  const Couplings& couplings_;
  Random& random_;
  Vector signs_, fields_, noise_;
  double typical_field_ = 0;
};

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
  Spins spins(form.couplings, random);
  Vector best;
  double best_value = infinity;
  const double visits =
      real(annealing_sweeps * form.order() + 5 * std::ssize(form.couplings.weights));
  for (Index start = 0;
       start == 0 ||
       (start < starts && real(start + 1) * visits < most_sign_visits && !deadline.reached());
       ++start) {
    spins.cut(point.vectors);
    spins.anneal(deadline);
    if (spins.value() < best_value)
      std::tie(best, best_value) = std::pair(spins.signs(), spins.value());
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
