#include "search/linear/endless.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "base/random.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "heuristics/landscape.hpp"
#include "heuristics/sequential_lp.hpp"
#include "linalg/kernels.hpp"
#include "proof/semidefinite/ray.hpp"
#include "relax/explain/exact_ray.hpp"

namespace sgc::linear {
namespace {

constexpr int direction_starts = 6;
// A direction is also tried on a grid of this many steps, on which more of its terms cancel.
constexpr double direction_grid = 12;

Form leading_part(const Form& form) {
  return is_linear(form) ? form
                         : Form(std::ranges::partition_point(form, &Monomial::linear), form.end());
}

// Far out, a program is the terms of highest degree of its objective and its rows.
Program far_out(const Program& program, const Bounds& box) {
  Program far;
  for (const Range range : box)
    far.add_variables(1, {range.lower == -infinity ? -1.0 : 0, range.upper == infinity ? 1.0 : 0},
                      false);
  far.set_sense(program.sense());
  far.set_objective(leading_part(program.objective()), 0);
  for (const auto& [form, range] : program.rows())
    far.add_row(leading_part(form), recession(range));
  return far;
}

}  // namespace

std::optional<Curve> find_endless_descent(Workshop& shop, View solution, View ray) {
  const auto follow = [&](Vector direction) -> std::optional<Curve> {
    if (max_abs(direction) == 0) return std::nullopt;
    scale(direction_grid / max_abs(direction), direction);
    if (auto curve = make_exact_ray(shop.subject.statement(), solution, direction, shop.deadline()))
      return curve;
    for (double& value : direction) value = std::round(value);
    return make_exact_ray(shop.subject.statement(), solution, direction, shop.deadline());
  };
  if (auto curve = follow({ray.begin(), ray.begin() + shop.lp.variables()})) return curve;
  const Program far = far_out(shop.program(), shop.domain.ranges());
  Landscape land(far);
  SequentialLp search(land, Vector(far.variables(), 1));
  Random random(std::lround(1e6 * shop.work()));
  for (int start = 0; start < direction_starts && !shop.deadline().reached(); ++start) {
    Vector direction;
    for (const Range range : far.bounds())
      direction.push_back(range.lower + random.uniform() * (range.upper - range.lower));
    search.improve(far.bounds(), direction, 0, shop.deadline());
    if (auto curve = follow(land.x())) return curve;
  }
  return std::nullopt;
}

// A variable of a product is named before any other, and then the one that the ray moves most.
std::string trouble_of(const Workshop& shop, LpOutcome ending, View ray) {
  if (ending == LpOutcome::failed) return "the simplex method failed";
  const bool unbounded = ending == LpOutcome::unbounded;
  const Bounds& box = shop.domain.ranges();
  std::tuple<bool, double, Index> most{false, 0, -1};
  for (Index j = 0; j < shop.lp.variables(); ++j) {
    if (!box[j].finite())
      most = std::max(most, {shop.lp.is_nonconvex(j),
                             unbounded ? std::abs(ray[j]) / shop.lp.sizes()[j] : 0, j});
  }
  const Index j = std::get<Index>(most);
  if (j < 0) return "";
  const bool falls = box[j].upper < infinity || (box[j].free() && unbounded && ray[j] < 0);
  return fmt::format("{}; {} bound on the variable {} would help",
                     unbounded ? "the relaxation is unbounded" : "the bound falls short",
                     falls ? "a lower" : "an upper", quote(shop.program().name(j)));
}

}  // namespace sgc::linear
