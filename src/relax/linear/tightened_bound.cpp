#include "relax/linear/tightened_bound.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/approximate.hpp"
#include "base/limits.hpp"
#include "base/types.hpp"
#include "relax/propagation/propagation.hpp"

namespace sgc::linear {
namespace {

// A continuous side moves by at least this share of the range.
constexpr double least_tightening = 0.01;

}  // namespace

double worthwhile_side(const Program& program, const Bounds& box, Index variable, double sign,
                       double level) {
  const double own = sign * box[variable].side(sign);
  const double other = sign * box[variable].side(-sign);
  if (!(std::abs(level) <= limits::magnitude)) return -infinity;
  if (program.integer(variable)) {
    level = std::ceil(level - feasibility_tolerance) + 0.0;
    return level > own ? level : -infinity;
  }
  const double room = narrowest_range(level);
  if (level < other + room) level = std::min(level, other - room);
  const double size = box[variable].finite() ? other - own : std::abs(level);
  return level - own > least_tightening * size ? level : -infinity;
}

FactPtr tightened_bound(const Statement& statement, const Bounds& box, Index variable, double sign,
                        double level, Argument argument) {
  const double side = worthwhile_side(statement.program(), box, variable, sign, level);
  Polynomial bound{{{Monomial::none, variable, sign}}, 0 - side};
  argument.bound = std::min((Approximate{level} - Approximate{side}).least(), 0.0);
  if (side == -infinity || !statement.reaches_zero(bound, argument.bound)) return nullptr;
  return shown_fact(std::move(bound), std::move(argument));
}

}  // namespace sgc::linear
