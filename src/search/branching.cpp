#include "search/branching.hpp"

#include "linalg/kernels.hpp"
#include "relax/relaxation.hpp"

namespace sgc {
namespace {

// An integer variable that is this far from a whole number is split before any continuous one.
constexpr double clearly_fractional = 0.1;
// One this far is split once the products miss by less than this share of the costs.
constexpr double least_fraction = 1e-6;
constexpr double negligible_error = 1e-6;
// A range is split this share of the way from the point to its middle.
constexpr double middle_share = 0.7;
// The weight of standing in the objective or in a row at all, beside that in the Lagrangian.
constexpr double little = 1e-3;
// A product counts as missing by this much, so that the widest is split when none misses.
constexpr double least_miss = 1e-9;
// A range narrower than this share of its size is not split again.
constexpr double narrowest_share = 1e-9;
// Past this size a whole number has no neighbours to split between.
constexpr double largest_whole = 0x1p52;

double fraction(double value) { return std::abs(value - std::round(value)); }

bool can_split(const Subject& subject, Index j, Range range) {
  if (subject.integer(j))
    return !range.fixed() && range.lower < largest_whole && range.upper > -largest_whole;
  return range.finite() &&
         range.upper - range.lower > narrowest_share * std::max(range.magnitude(), narrowest_share);
}

// The size of each column's coefficient in the Lagrangian, and a little.
Vector column_weights(const Problem& problem, const Multipliers* multipliers) {
  Vector costs = problem.dense_costs();
  Vector weights(costs.size());
  add_scaled(problem.sign(), costs, weights);
  for (double& cost : costs) cost = std::abs(cost);
  const double size = problem.cost_norm() > 0 ? problem.cost_norm() : 1;
  for (Index row = 0; row < std::ssize(problem.origin()->program->rows()); ++row) {
    const Terms terms = problem.terms(row);
    const auto y = multipliers != nullptr ? slice(multipliers->rows, row, row + 1)
                                          : std::span<const Nonzero>();
    const double price = y.empty() ? 0 : y[0].value;
    const double presence = std::abs(price) + little * size / length(terms);
    for (const auto [column, value] : terms) {
      weights[column] -= price * value;
      costs[column] += presence * std::abs(value);
    }
  }
  for (std::size_t k = 0; k < costs.size(); ++k)
    weights[k] = std::abs(weights[k]) + little * costs[k];
  return weights;
}

// How much each variable's products are worth, where they miss yᵢ yⱼ.
Vector product_errors(const Problem& problem, View point, const Multipliers* multipliers) {
  const Origin& origin = *problem.origin();
  const Vector weights = column_weights(problem, multipliers);
  Vector errors(origin.axes.size());
  for (std::size_t b = 0; b < origin.parts.size(); ++b) {
    const Block& block = problem.blocks()[b];
    const std::vector<Index>& variables = origin.parts[b].variables;
    block.for_each([&](Index i, Index j, Index column) {
      if (i == 0) return;
      const double miss =
          point.empty()
              ? 1
              : std::abs(point[column] - point[block.column(0, i)] * point[block.column(0, j)]);
      const double error = weights[column] * (miss + least_miss);
      errors[variables[i - 1]] += error;
      if (i != j) errors[variables[j - 1]] += error;
    });
  }
  return errors;
}

Split split_range(const Subject& subject, Index j, Range range, double value) {
  if (subject.optimal_at_ends(j) && range.finite()) return {j, range.lower, range.upper};
  const double middle = range.finite() ? (range.lower + range.upper) / 2 : value;
  const double place = middle_share * middle + (1 - middle_share) * range.clamp(value);
  return subject.integer(j) ? split_near(j, range, place) : Split{j, place, place};
}

}  // namespace

Split split_near(Index variable, Range range, double value) {
  const Range places{std::max(range.lower, -largest_whole),
                     std::min(range.upper - 1, largest_whole)};
  const double below = places.clamp(std::isfinite(value) ? std::floor(value) : 0);
  return {variable, below + 0.0, below + 1};
}

std::optional<Split> split_most_fractional(const Subject& subject, const Bounds& box, View x,
                                           double least) {
  std::optional<Split> best;
  for (Index j = 0; j < std::ssize(box); ++j) {
    const double distance = fraction(box[j].clamp(x[j]));
    if (!subject.integer(j) || !can_split(subject, j, box[j]) || !(distance > least)) continue;
    least = distance;
    best = split_near(j, box[j], x[j]);
  }
  return best;
}

std::optional<Split> split_program(const Subject& subject, const Problem& relaxation, View point,
                                   const Multipliers* multipliers) {
  const Origin& origin = *relaxation.origin();
  const Bounds& box = origin.box;
  if (first_not_finite(point) >= 0) point = {};
  const Vector x = origin.variables(point.empty() ? View(Vector(relaxation.columns())) : point);
  const Vector errors = product_errors(relaxation, point, multipliers);
  const auto worst = [&](auto wanted) {
    Index best = -1;
    for (Index j = 0; j < std::ssize(box); ++j) {
      if (errors[j] > (best < 0 ? 0 : errors[best]) && can_split(subject, j, box[j]) && wanted(j))
        best = j;
    }
    return best;
  };
  if (const Index j =
          worst([&](Index k) { return subject.integer(k) && fraction(x[k]) > clearly_fractional; });
      j >= 0) {
    const Index other = worst([&](Index k) { return subject.integer(k); });
    return other == j ? split_near(j, box[j], x[j])
                      : split_range(subject, other, box[other], x[other]);
  }
  if (auto split = split_most_fractional(subject, box, x, clearly_fractional)) return split;
  const Index j = worst([](Index) { return true; });
  const bool negligible = j < 0 || errors[j] < negligible_error * relaxation.cost_norm();
  if (auto split = split_most_fractional(subject, box, x, least_fraction); split && negligible)
    return split;
  if (j >= 0) return split_range(subject, j, box[j], x[j]);
  return split_most_fractional(subject, box, x, -1);
}

}  // namespace sgc
