#include "proof/semidefinite/cone_slack.hpp"

#include <algorithm>
#include <cmath>

#include "base/approximate.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"

namespace sgc {
namespace {

// On the cone, ⟨Z, X⟩ = corner × X₀₀ + rest × X₁₁ + sᵀx, with ‖s‖² ≤ squares.
struct ConeSums {
  ConeSums(const Block& cone, const ColumnMap<RoundedSum>& slacks) {
    for (Index i = 0; i < cone.order; ++i) {
      (i == 0 ? corner : rest) += at(cone.column(i, i), slacks);
      const Approximate border = i == 0 ? Approximate() : at(cone.column(0, i), slacks);
      squares += border * border;
    }
  }
  static Approximate at(Index column, const ColumnMap<RoundedSum>& slacks) {
    return slacks.contains(column) ? Approximate{slacks[column].value(), slacks[column].error()}
                                   : Approximate();
  }

  Approximate corner, rest, squares;
};

}  // namespace

// A rotated cone of k + 1 indices needs (corner − f) (rest − k f) ≥ ‖s‖² / 4, with neither factor
// negative. The smaller root is found in plain arithmetic, and lowered until that is sure.
double cone_floor(const Block& cone, const ColumnMap<RoundedSum>& slacks) {
  const auto [corner, rest, squares] = ConeSums(cone, slacks);
  const double k = real(cone.order - 1);
  if (!std::isfinite(corner.least() + rest.least() + squares.most())) return -infinity;
  if (cone.shape == Shape::cone) {
    const Approximate room = corner + rest - Approximate{root_above(std::max(squares.most(), 0.0))};
    return -quotient_above(-room.least(), k + 1);
  }
  const double a = corner.least();
  const double b = rest.least() / k;
  const double coupling = squares.most() / (4 * k);
  const double largest = (a + b) / 2 + std::sqrt(std::pow((a - b) / 2, 2) + coupling);
  const double least =
      largest > std::abs(a + b) / 2 ? (a * b - coupling) / largest : a + b - largest;
  double step = 0;
  while (step < infinity) {
    const Approximate floor{least - step};
    const double first = (Approximate{a} - floor).least();
    const double second = (Approximate{rest.least()} - Approximate{k} * floor).least();
    if (first >= 0 && second >= 0 &&
        (Approximate{4 * first} * Approximate{second}).least() >= squares.most())
      return floor.value;
    step = 4 * step + epsilon * std::abs(least) + underflow;
  }
  return -infinity;
}

// Less the floor, the result is the matrix of rank one with the slack's first row, plus one number
// on the rest of the diagonal.
ColumnMap<RoundedSum> completed_slack(const Block& cone, const ColumnMap<RoundedSum>& slacks) {
  const ConeSums sums(cone, slacks);
  const double floor = cone_floor(cone, slacks);
  const double corner =
      cone.shape == Shape::cone ? floor + std::sqrt(sums.squares.value) / 2 : sums.corner.value;
  const double weight = corner > floor ? 1 / (4 * (corner - floor)) : 0;
  const double spare =
      (sums.corner.value + sums.rest.value - corner - weight * sums.squares.value) /
      real(cone.order - 1);
  Vector border(cone.order);
  for (Index i = 1; i < cone.order; ++i) border[i] = ConeSums::at(cone.column(0, i), slacks).value;
  ColumnMap<RoundedSum> completed;
  with_memory({sizeof(RoundedSum) * real(cone.size()), "the cut of a cone"},
              [&] { completed.reset(cone.size(), cone.size(), [](auto) {}); });
  Block{cone.order, 0}.for_each([&](Index i, Index j, Index column) {
    const double product = weight * border[i] * border[j];
    completed[column] = RoundedSum(j == 0   ? corner
                                   : i == 0 ? border[j]
                                   : i == j ? product + spare
                                            : 2 * product);
  });
  return completed;
}

}  // namespace sgc
