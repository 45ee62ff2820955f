// This file recognises a block [1 xᵀ; x X] with x in a box.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "base/types.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/domain.hpp"
#include "relax/structure/block_rows.hpp"
#include "relax/structure/constraint.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {
namespace {

// The search for a typical point sweeps the linear rows this many times. The point only sets a
// scale.
constexpr int typical_sweeps = 30;
// The middle is kept unless the variance of a point at the box's ends shrinks to this share, on
// average. Ceilings give a cheaper proof about the middle.
constexpr double far_variance = 0.75;
// A coordinate comes no nearer to a side than about exp(−this) of its width.
constexpr double most_logit = 7;

double middle(Range range) { return (range.lower + range.upper) / 2; }

// This returns the index whose ceiling a short row is, or −1: the row must be a multiple of Xᵢᵢ − 2
// tᵢ X꜀ᵢ for the middle t, with any multiple of the corner, and be bounded above.
Index ceiling_index(const Block& block, Corner corner, const Box& box, Terms terms, Range range) {
  Index index = -1;
  double square = 0;
  Term border{-1, 0};
  for (const Term& term : terms) {
    const auto [i, j] = block.entry(term.column);
    if (i == corner.index && j == corner.index) continue;
    if (i == j ? index >= 0 : border.column >= 0) return -1;
    if (i == j) {
      index = i;
      square = term.value;
    } else {
      border = term;
    }
  }
  if (index < 0 || std::isinf(range.side(-square))) return -1;
  const Range side = box.sides[index];
  if (border.column < 0) return coincide(-side.lower, side.upper) ? index : -1;
  const bool matches = border.column == block.column(corner.index, index) &&
                       coincide(border.value, -2 * middle(side) / corner.value * square);
  return matches ? index : -1;
}

// An index without a ceiling gets the identifier −1.
std::vector<Constraint> find_ceilings(const BlockRows& part, Corner corner, const Box& box) {
  const Block& block = part.block;
  std::vector<Constraint> ceilings(block.order, {Kind::row, -1});
  for (Index i = 0; i < block.order; ++i) {
    const Index column = block.column(i, i);
    if (i == corner.index ||
        (middle(box.sides[i]) == 0 && part.problem.bounds(column).upper < infinity)) {
      ceilings[i] = {Kind::bound, column};
    }
  }
  part.for_each([](Index count, Range) { return count <= 4; },
                [&](Index row, Terms terms, Range range) {
                  const Index i = ceiling_index(block, corner, box, terms, range);
                  if (i >= 0) ceilings[i] = {Kind::row, row};
                });
  return ceilings;
}

// This is a row on the border alone, in coordinates that run from 0 to 1 across the box.
struct LinearRow {
  SparseVector slopes;
  Range range;
};

std::vector<LinearRow> linear_rows(const BlockRows& part, Corner corner, const Box& box) {
  std::vector<LinearRow> found;
  const auto wanted = [&](Index count, Range) {
    return count > 1 && count <= part.block.order + 1;
  };
  SparseVector slopes;
  part.for_each(wanted, [&](Index, Terms terms, Range range) {
    slopes.clear();
    double constant = 0;
    // The last term is the likeliest to be off the border.
    // NOLINTNEXTLINE(modernize-loop-convert): Clang 14 cannot compile the reversed view
    for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
      const auto [i, j] = part.block.entry(term->column);
      if (i != corner.index && j != corner.index) return;
      const Index k = i + j - corner.index;
      constant += term->value * box.sides[k].lower;
      if (i != j) slopes.push_back({k, term->value * (box.sides[k].upper - box.sides[k].lower)});
    }
    found.push_back({slopes, {range.lower - constant, range.upper - constant}});
  });
  return found;
}

double logistic(double logit) { return 1 / (1 + std::exp(-logit)); }

// This takes one damped Newton step towards the row, on the logits of the coordinates.
void approach(const LinearRow& row, Vector& logits) {
  double value = 0;
  double curvature = 0;
  double steepest = 0;
  for (const auto [k, slope] : row.slopes) {
    const double share = logistic(logits[k]);
    value += slope * share;
    curvature += slope * slope * share * (1 - share);
    steepest = std::max(steepest, std::abs(slope));
  }
  if (!(curvature > 0 && curvature < infinity)) return;
  const double step =
      std::clamp((row.range.clamp(value) - value) / curvature, -1 / steepest, 1 / steepest);
  for (const auto [k, slope] : row.slopes) {
    logits[k] = std::clamp(logits[k] + step * slope, -most_logit, most_logit);
  }
}

// This returns roughly the point of greatest entropy that meets the linear rows.
Vector find_typical(const BlockRows& part, Corner corner, const Box& box) {
  const std::vector<LinearRow> rows = linear_rows(part, corner, box);
  Vector point(box.sides.size());
  for (int sweep = 0; sweep < typical_sweeps; ++sweep) {
    for (const LinearRow& row : rows) approach(row, point);
  }
  double variance = -1;  // The corner's variance does not count.
  for (std::size_t k = 0; k < point.size(); ++k) {
    const double share = logistic(point[k]);
    variance += 4 * share * (1 - share);
    point[k] = box.sides[k].lower + share * (box.sides[k].upper - box.sides[k].lower);
  }
  return variance < far_variance * real(part.block.order - 1) ? point : Vector();
}

}  // namespace

std::optional<Corner> find_corner(const Block& block, const Domain& domain) {
  for (Index i = 0; block.order > 1 && i < block.order; ++i) {
    const auto [lower, upper] = domain[block.column(i, i)];
    if (lower > 0 && coincide(lower, upper)) return Corner{i, lower};
  }
  return std::nullopt;
}

std::optional<Box> find_box(const BlockRows& part, const Domain& domain, Corner corner) {
  const Block& block = part.block;
  Box box;
  for (Index i = 0; i < block.order; ++i) {
    // The products and ceilings of a relaxation are those of its own bounds, not of derived ones.
    const Index column = block.column(corner.index, i);
    const bool own = !part.problem.families().empty() && part.problem.bounds(column).finite();
    box.sides.push_back(own ? part.problem.bounds(column) : domain[column]);
    if (!box.sides.back().finite()) return std::nullopt;
  }
  box.ceilings = find_ceilings(part, corner, box);
  box.fixed_diagonal = true;
  box.stated = part.problem.bounds(block.first) == Range{1, 1};
  bool every_ceiling = true;
  for (Index i = 0; i < block.order; ++i) {
    const bool stated = part.problem.bounds(block.column(corner.index, i)).finite();
    // A side that is only derived, say from a generous trace bound, says nothing about size.
    if (box.ceilings[i].id < 0 && !stated) return std::nullopt;
    const auto [lower, upper] = domain[block.column(i, i)];
    box.fixed_diagonal &= coincide(lower, upper);
    box.stated &= stated;
    every_ceiling &= box.ceilings[i].id >= 0;
  }
  if (!every_ceiling) box.ceilings.clear();
  if (!box.fixed_diagonal) box.typical = find_typical(part, corner, box);
  return box;
}

}  // namespace sgc
