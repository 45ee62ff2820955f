#include "methods/ignored.hpp"

#include <algorithm>
#include <cmath>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// A constraint is ignored if it is missed by this share of its size, or by the gap if that is more.
constexpr double ignored_share = 0.01;
// No engine resolves less than this share of the point's largest entry.
constexpr double resolution = 1e-11;

}  // namespace

// An entry of a block has the size √(Xᵢᵢ Xⱼⱼ), and a negative diagonal one counts as zero.
bool ignores_a_constraint(const Problem& problem, View point, double gap) {
  const double least = resolution * max_abs(point);
  const auto is_ignored = [&](Terms terms, Range range) {
    double value = 0;
    double size = 0;
    for (const auto [column, coefficient] : terms) {
      const auto [b, i, j] = problem.variable(column);
      const auto diagonal = [&, b = b](Index k) {
        return std::max(point[problem.blocks()[b].column(k, k)], 0.0);
      };
      const bool scalar = b == Variable::scalar;
      value += coefficient * (!scalar && i == j ? diagonal(i) : point[column]);
      size += std::abs(coefficient) *
              (scalar ? std::abs(point[column]) : std::sqrt(diagonal(i) * diagonal(j)));
    }
    const double side = std::abs(range.clamp(value));
    return side > least * length(terms) &&
           range.excess(value) > std::max(ignored_share, gap) * (side + size);
  };
  bool found = false;
  problem.for_each_bound(0, problem.columns(), [&](Index column, Range bounds) {
    const Term alone{column, 1};
    if (bounds.excess(point[column]) > 0 || bounds.upper < 0)
      found = found || is_ignored({&alone, 1}, bounds);
  });
  for (Index row = 0; row < problem.rows() && !found; ++row)
    found = is_ignored(problem.terms(row), problem.range(row));
  return found;
}

}  // namespace sgc
