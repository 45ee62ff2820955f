#include "engines/splitting/recovery.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/eigen.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/catalogue.hpp"
#include "relax/structure/constraint.hpp"

namespace sgc {
namespace {

// A floor keeps this far below the least eigenvalue. More would cost the bound, and less a second
// factorisation.
constexpr double least_floor_room = 1e-11;

}  // namespace

void Recovery::read_multipliers(Multipliers& result) {
  const WorkingRows& rows = iteration_.rows();
  traces_.assign(problem_.blocks().size(), 0);
  for (Index r = 0; r < rows.size(); ++r) {
    const Constraint constraint = rows[r].constraint;
    const double y = unit() * rows[r].factor * iteration_.row_multiplier(r);
    if (y != 0) Catalogue::credit(constraint, y, result);
    if (constraint.kind == Kind::trace) traces_[constraint.id] = y;
  }
  const View sizes = catalogue_.scaling().sizes();
  for (const auto& ball : iteration_.sets().balls()) {
    const Block& block = problem_.blocks()[ball.block];
    for (Index k = 0; k < block.size(); ++k) {
      const double u = unit() * iteration_.set_multiplier(ball.first + k) / sizes[block.first + k];
      if (u != 0) result.l1.push_back({block.first + k, u});
    }
  }
}

// This returns a number just under the slack's least eigenvalue, with room for the certifier's
// Cholesky factorisation to succeed at once.
double Recovery::slack_floor(const Block& block) {
  unpack(block.of(slack_), block.order, 1 / std::numbers::sqrt2, matrix_);
  eigen_.reduce(matrix_);
  const double room = least_floor_room + 4 * real(block.order) * epsilon * norm(block.of(slack_));
  return unit() * (eigen_.least() - room);
}

// The best multiplier of a trace row is the slack's least eigenvalue, unless the trace bound binds
// first. This returns the floor of what is left.
double Recovery::shift_to_cone(const Block& block, Index row, Multipliers& result) {
  const double floor = slack_floor(block) / catalogue_.scaling().sizes()[block.first];
  const double coefficient = problem_.terms(row)[0].value;
  const double trace = problem_.range(row).side(floor / coefficient) / coefficient;
  if (!(trace >= 0 && trace <= block.trace_bound)) return floor;
  result.rows.push_back({row, floor / coefficient});
  return 0;
}

// This raises the multipliers of the ceilings Yᵢᵢ ≤ constant until the slack is semidefinite. This
// is the certifier's trace term, but taken in the centred box, where it costs several times less.
bool Recovery::lift_to_cone(Index b, Multipliers& result) {
  const Block& block = problem_.blocks()[b];
  const double lift = -slack_floor(block);
  if (lift <= 0) return false;
  for (Index i = 0; i < block.order; ++i) {
    const Constraint ceiling = catalogue_.scaling().block(b).ceilings[i];
    const Index column = block.column(i, i);
    catalogue_.expand(ceiling, terms_);
    catalogue_.scaling().scale_terms(terms_);
    const auto square = std::ranges::find(terms_, column, &Term::column);
    if (square != terms_.end()) Catalogue::credit(ceiling, -lift / square->value, result);
    slack_[column] += lift / unit();
  }
  return true;
}

// This spends the multipliers that the iteration did not hold on making the slack semidefinite.
void Recovery::fit_to_cone(Index b, Multipliers& result, const Deadline& deadline) {
  const Block& block = problem_.blocks()[b];
  const ColumnSets::BlockCone& cone = iteration_.sets().cones()[b];
  if (cone.face) cone.face->support(block.in(slack_), unit(), result);
  if (!deadline.allows(SymmetricEigen::seconds(block.order) / 2)) return;
  if (cone.trace_row) {
    result.floors.push_back({b, shift_to_cone(block, *cone.trace_row, result)});
  } else if (!catalogue_.scaling().block(b).ceilings.empty() && lift_to_cone(b, result)) {
    result.floors.push_back({b, traces_[b]});
  }
}

void Recovery::settle_centring(Multipliers& result) {
  true_slack_.assign(catalogue_.costs().begin(), catalogue_.costs().end());
  scale(iteration_.objective().weight, true_slack_);
  for (const auto [column, w] : result.bounds) true_slack_[column] -= w;
  for (const auto [row, y] : result.rows) {
    problem_.expand(row, terms_);
    for (const auto [column, value] : terms_) true_slack_[column] -= y * value;
  }
  for (std::size_t b = 0; b < traces_.size(); ++b) {
    const Block& block = problem_.blocks()[b];
    for (Index i = 0; i < block.order; ++i) true_slack_[block.column(i, i)] -= traces_[b];
  }
  catalogue_.scaling().settle(true_slack_, slack_, unit(), result.bounds);
}

// Without the cone, the reduced costs are the multipliers of the bounds, and what is left in Z is
// a sum of cuts.
double Recovery::absorb_slack(View point, Multipliers& result) {
  const WorkingRows& rows = iteration_.rows();
  double value = 0;
  for (Index r = 0; r < rows.size(); ++r) {
    if (!rows[r].range.free()) value += rows[r].range.least_product(iteration_.row_multiplier(r));
  }
  for (const auto& ball : iteration_.sets().balls()) {
    value -= iteration_.rho() * ball.projector.threshold() * ball.projector.radius();
  }
  value = iteration_.objective().value(value);
  for (Index column = 0; column < problem_.columns(); ++column) {
    const double w = unit() * slack_[column] / catalogue_.scaling().sizes()[column];
    if (w == 0) continue;
    result.bounds.push_back({column, w});
    const double least = catalogue_.domain()[column].least_product(w);
    value += std::isfinite(least) ? least : w * point[column];
  }
  return value;
}

double Recovery::recover(const Assessor& assessor, Multipliers& result, const Deadline& deadline) {
  result.clear();
  read_multipliers(result);
  iteration_.dual_slack(slack_);
  double value = assessor.last().dual;
  if (catalogue_.cone() == Cone::semidefinite) {
    for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) fit_to_cone(b, result, deadline);
    if (catalogue_.scaling().centred()) settle_centring(result);
  } else {
    value = absorb_slack(assessor.point(), result);
  }
  consolidate(result.rows);
  consolidate(result.bounds);
  return value;
}

}  // namespace sgc
