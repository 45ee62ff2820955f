#include "relax/conic/full_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <unordered_set>
#include <vector>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/parts.hpp"
#include "relax/families/families.hpp"

namespace sgc {
namespace {

// A scan takes the square of a block's order, in time and in memory.
constexpr Index most_scanned_order = 4000;

// The ceilings follow the program's rows, block by block.
std::vector<Index> ceiling_rows(const Lifting& lifting) {
  std::vector<Index> rows(lifting.box.size(), -1);
  Index next = std::ssize(lifting.program->rows());
  for (const LiftedPart& part : lifting.parts) {
    for (const Index j : part.variables) rows[j] = lifting.axes[j].range.finite() ? next++ : -1;
  }
  return rows;
}

void add_envelopes(const Problem& full, const Lifting& lifting, const SparseRelaxation& sparse,
                   const Multipliers& multipliers, Multipliers& result) {
  const std::vector<Index> ceilings = ceiling_rows(lifting);
  const Index first = std::ssize(lifting.program->rows());
  for (const auto [row, y] :
       slice(multipliers.rows, first, first + std::ssize(sparse.envelopes()))) {
    const auto [i, j, i_negated, j_negated] = sparse.envelopes()[row - first];
    const double weight = y / (sparse.axis(i).unit * sparse.axis(j).unit);
    const Variable left = full.variable(lifting.columns[i]);
    const Variable right = full.variable(lifting.columns[j]);
    const Index product =
        packed_index(bound_factor({left.j, i_negated}), bound_factor({right.j, j_negated}));
    result.rows.push_back(i == j ? Nonzero{ceilings[j], -weight}
                                 : Nonzero{lifting.parts[left.block].products + product, weight});
  }
}

// The sparse relaxation has put a fixed variable's value in its products. Here the rows of its face
// do that, with the multipliers that clear its part of the slack.
void clear_fixed(const Problem& full, const ColumnMap<RoundedSum>& slacks, Multipliers& result) {
  for (const Family& family : full.families()) {
    const Block& block = full.blocks()[family.block];
    std::vector<Index> firsts(block.order, -1);
    Index row = family.first;
    for (const SparseVector& u : family.rows->null_vectors()) {
      if (const Index i = u.empty() ? 0 : u.back().index;
          i > 0 && u.back().value == 1 && (u.size() == 1 || (u.size() == 2 && u[0].index == 0)) &&
          full.bounds(block.column(0, i)).fixed())
        firsts[i] = row;
      row += block.order;
    }
    if (row == family.first) continue;
    slacks.for_each(block, [&](Index i, Index j, Index column) {
      if (i == 0 || (firsts[i] < 0 && firsts[j] < 0)) return;
      result.rows.push_back(
          {firsts[i] >= 0 ? firsts[i] + j : firsts[j] + i, slacks[column].value()});
    });
  }
  consolidate(result.rows);
}

// The bounds on the border, and that on the corner, take what keeps the slack from having the point
// in its null space.
void price_border(const Block& block, const LiftedPart& part, const Lifting& lifting,
                  const ColumnMap<RoundedSum>& slacks, const Matrix& factor, Multipliers& result) {
  const auto entry = [&](Index i, Index j) {
    double sum = 0;
    for (Index k = 0; k < factor.columns(); ++k) sum += factor(i, k) * factor(j, k);
    return sum;
  };
  Vector slopes(block.order);
  double corner = 0;
  slacks.for_each(block, [&](Index i, Index j, Index column) {
    const double value = slacks[column].value();
    if (value == 0) return;
    corner += value * entry(i, j);
    slopes[i] += value * entry(0, j);
    slopes[j] += value * entry(0, i);
  });
  const std::size_t first = result.bounds.size();
  result.bounds.push_back({block.first, 0});
  for (Index i = 1; i < block.order; ++i) {
    if (slopes[i] == 0 || std::isinf(lifting.axes[part.variables[i - 1]].range.side(slopes[i])))
      continue;
    result.bounds.push_back({block.column(0, i), slopes[i]});
    corner -= slopes[i] * entry(0, i);
  }
  result.bounds[first].value = corner;
}

}  // namespace

FactoredPoint full_point(const Problem& full, const Lifting& lifting,
                         const SparseRelaxation& sparse, const PartialPoint& point) {
  const Vector x = sparse.variables(point);
  const Matrix factor = sparse.lifted_factor(point);
  FactoredPoint result;
  result.columns = full.columns();
  result.vectors = Matrix(factor.columns(), 0);
  const auto add_vector = [&](Index column, Index row, double weight) {
    result.diagonals.push_back(column);
    result.vectors.resize(factor.columns(), std::ssize(result.diagonals));
    for (Index k = 0; k < factor.columns(); ++k)
      result.vectors(k, result.vectors.columns() - 1) = weight * factor(row, k);
  };
  for (std::size_t b = 0; b < lifting.parts.size(); ++b) {
    const Block& block = full.blocks()[b];
    add_vector(block.first, 0, 1);
    for (Index i = 1; i < block.order; ++i) {
      const Index j = lifting.parts[b].variables[i - 1];
      sparse.is_lifted(j)
          ? add_vector(block.column(i, i), place_in(sparse.convexity().lifted, j) + 1, 1)
          : add_vector(block.column(i, i), 0, x[j]);
    }
  }
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (full.block_of(lifting.columns[j]) == Variable::scalar)
      result.others.push_back({lifting.columns[j], x[j]});
  }
  return result;
}

Multipliers full_multipliers(const Presolved& full, const Lifting& lifting,
                             const SparseRelaxation& sparse, const Multipliers& multipliers,
                             const FactoredPoint& point, bool empty) {
  const Problem& problem = full.problem;
  Multipliers result;
  const auto rows = slice(multipliers.rows, 0, std::ssize(lifting.program->rows()));
  result.rows.assign(rows.begin(), rows.end());
  add_envelopes(problem, lifting, sparse, multipliers, result);
  consolidate(result.rows);
  Certifier certifier(problem, full.domain);
  if (std::ranges::any_of(lifting.box, &Range::fixed))
    clear_fixed(problem, certifier.slacks_of(result, empty), result);
  const ColumnMap<RoundedSum>& slacks = certifier.slacks_of(result, empty);
  for (Index b = 0; b < std::ssize(problem.blocks()); ++b) {
    const Block& block = problem.blocks()[b];
    price_border(block, lifting.parts[b], lifting, slacks, point.factor(block), result);
    if (block.order > 2) result.floors.push_back({b, 0});
  }
  return result;
}

bool meets_families(const Problem& full, const FactoredPoint& point, double tolerance) {
  const std::unordered_set<Index> none;
  return std::ranges::all_of(full.families(), [&](const Family& family) {
    const Block& block = full.blocks()[family.block];
    if (block.order > most_scanned_order) return false;
    Matrix matrix = point.matrix(block);
    mirror(matrix);
    Vector scales;
    for (Index i = 0; i < block.order; ++i)
      scales.push_back(std::max(std::sqrt(matrix(i, i)), 1.0));
    WorstRows worst_rows(tolerance * max_abs(scales), 1, 0, none);
    family.rows->scan(matrix, scales, worst_rows);
    return worst_rows.rows().empty();
  });
}

}  // namespace sgc
