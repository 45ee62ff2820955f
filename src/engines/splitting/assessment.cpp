#include "engines/splitting/assessment.hpp"

#include <algorithm>
#include <cmath>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "relax/structure/catalogue.hpp"
#include "relax/structure/constraint.hpp"

namespace sgc {
namespace {

// By convexity, violations r are worth at most |y|ᵀ|r| for the optimal multipliers y. This factor
// allows for the present ones being smaller.
constexpr double multiplier_allowance = 1.5;
// A point that runs off must not make its own errors look small. It counts as at most this many
// times the typical length.
constexpr double credible_growth = 1e3;

// This sums the violations of the working set, with their multipliers.
struct Misses {
  double squares = 0;
  double multiplier_squares = 0;
  double worth = 0;

  void add(double multiplier, double excess) {
    squares += excess * excess;
    multiplier_squares += multiplier * multiplier;
    worth += std::abs(multiplier) * excess;
  }
};

}  // namespace

Assessor::Assessor(Catalogue& catalogue)
    : catalogue_(catalogue),
      cost_norm_(norm(catalogue.costs())),
      point_(catalogue.problem().columns()) {}

const Assessment& Assessor::assess(const Iteration& iteration, const Deadline& deadline,
                                   bool scan) {
  const Problem& problem = catalogue_.problem();
  const WorkingRows& rows = iteration.rows();
  const ScaledObjective& objective = iteration.objective();
  const View z = iteration.z().first(problem.columns());
  const double length = norm(z);

  Misses misses;
  double dual = iteration.rho() * iteration.sets().least_product(iteration.v(), iteration.z());
  products_.resize(rows.size());
  for (Index r = 0; r < rows.size(); ++r) {
    const double y = iteration.row_multiplier(r);
    const double product = products_[r] = rows.product(r, z);
    const bool minor = rows[r].constraint.kind == Kind::minor;
    misses.add(y, minor ? std::abs(product - iteration.row_z()[r]) : rows[r].range.excess(product));
    if (!minor) dual += rows[r].range.least_product(y);
  }
  for (const auto& [b, first, ball] : iteration.sets().balls()) {
    const double excess = std::max(ball.size(problem.blocks()[b].of(z)) - ball.radius(), 0.0);
    const double normal = std::max(ball.radius(), 1.0) / std::max(length, 1e-3);
    misses.add(iteration.rho() * ball.threshold() * normal, excess / normal);
  }

  // A row outside the working set has no multiplier yet, and is charged a typical one.
  catalogue_.scaling().restore_point(z, point_);
  double outside = 0;
  scan ? void(catalogue_.scan(point_, 0, deadline)) : catalogue_.violations().clear();
  for (const Violation& found : catalogue_.violations()) outside += found.amount * found.amount;
  const double outside_worth =
      std::sqrt(outside * misses.multiplier_squares / real(rows.size() + 1));

  // The slack becomes what the multipliers leave of the objective, beyond the normals of the column
  // sets.
  iteration.dual_slack(slack_);
  for (Index k = 0; k < std::ssize(z); ++k) slack_[k] -= iteration.set_multiplier(k);

  const double credible = std::min(length, credible_growth * catalogue_.scaling().typical_length());
  last_ = {.primal = objective.value(dot(objective.costs, z)),
           .dual = objective.value(dual),
           .primal_error = objective.unit * (multiplier_allowance * misses.worth + outside_worth),
           .dual_error = objective.unit * norm(slack_) * length,
           .violation = std::sqrt(outside + misses.squares) / std::max(credible, 1.0),
           .outside_share = outside > 0 ? std::sqrt(outside / (outside + misses.squares)) : 0,
           .size = std::min(cost_norm_ * norm(point_), objective.unit * credible),
           .at_origin = length <= epsilon * catalogue_.scaling().typical_length()};
  return last_;
}

}  // namespace sgc
