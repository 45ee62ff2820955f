#include "engines/splitting/face.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/constraint.hpp"

namespace sgc {
namespace {

// A vector that keeps less than this share of its length beside the others depends on them.
constexpr double least_independence = 1e-8;
// The best multiplier of a row uᵀX u = 0 is infinite. The bound loses about the inverse of this to
// a finite one, and this many rounding errors to a large one.
constexpr double square_weight = 3e6;

// With P = I − Q Qᵀ, this replaces the upper triangle of A by that of P A P + level Q Qᵀ, which is
// A − Q Wᵀ − W Qᵀ, and gives W.
void flatten(const Matrix& q, double level, Matrix& a, Matrix& w) {
  Matrix core;
  symmetric_times(a, q, w);
  transposed_times(q, w, core);
  for (Index k = 0; k < core.rows(); ++k) core(k, k) += level;
  times(q, core, w, -0.5, 1.0);
  subtract_symmetric_product(q, w, a);
}

}  // namespace

Face::Face(Catalogue& catalogue, Index block)
    : catalogue_(catalogue), block_(block), basis_(catalogue.problem().blocks()[block].order, 0) {
  for (const NullVector& vector : catalogue.structure().blocks[block].face) {
    for (const auto& equation : vector.equations) catalogue.hold({Kind::row, equation.row});
    if (extend_basis(scaled(vector))) vectors_.push_back(&vector);
  }
}

Vector Face::scaled(const NullVector& vector) const {
  Vector u = to_dense(vector.u, basis_.rows());
  catalogue_.scaling().scale_vector(block_, u);
  return u;
}

// This is Gram and Schmidt's method, twice over.
bool Face::extend_basis(Vector u) {
  const Index count = basis_.columns();
  const double length = norm(u);
  Vector coordinates(count + 1);
  for (int pass = 0; pass < 2; ++pass) {
    for (Index k = 0; k < count; ++k) {
      const double overlap = dot(basis_.column(k), u);
      add_scaled(-overlap, basis_.column(k), u);
      coordinates[k] += overlap;
    }
  }
  coordinates[count] = norm(u);
  if (!(coordinates[count] > least_independence * length)) return false;
  scale(1 / coordinates[count], u);
  basis_.resize(basis_.rows(), count + 1);
  std::ranges::copy(u, basis_.column(count).begin());
  triangle_.push_back(std::move(coordinates));
  return true;
}

void Face::confine(View matrix, double trace, MutableView confined) {
  const double dimension = real(std::max<Index>(basis_.rows() - basis_.columns(), 1));
  unpack(matrix, basis_.rows(), 1 / std::numbers::sqrt2, matrix_);
  flatten(basis_, -norm(matrix) / std::sqrt(dimension) - trace / dimension, matrix_, image_);
  pack(matrix_, std::numbers::sqrt2, confined);
}

void Face::credit(const NullVector::Equation& equation, double multiplier,
                  Multipliers& result) const {
  const double y = multiplier / equation.factor;
  result.rows.push_back({equation.row, y});
  const auto& corner = catalogue_.structure().blocks[block_].corner;
  if (!corner || equation.corner_term == 0) return;
  const Index column = catalogue_.problem().blocks()[block_].column(corner->index, corner->index);
  result.bounds.push_back({column, y * equation.corner_term});
}

// The rows of X U can take any U Mᵀ + M Uᵀ off the slack, and M = W R⁻ᵀ leaves its part on the
// face.
void Face::cancel(MutableView slack, double unit, Multipliers& multipliers) const {
  const Index order = basis_.rows();
  Matrix q = basis_;
  q.resize(order, std::ranges::count(vectors_, false, &NullVector::squared));
  if (q.columns() == 0) return;
  Matrix matrix;
  Matrix w;
  unpack(slack, order, 1 / std::numbers::sqrt2, matrix);
  flatten(q, std::max(norm(slack), 1.0) / std::sqrt(real(order)), matrix, w);
  pack(matrix, std::numbers::sqrt2, slack);
  for (Index k = q.columns() - 1; k >= 0; --k) {
    const MutableView m = w.column(k);
    scale(1 / triangle_[k][k], m);
    for (Index earlier = 0; earlier < k; ++earlier) {
      add_scaled(-triangle_[k][earlier], m, w.column(earlier));
    }
    catalogue_.scaling().restore_vector(block_, m);
    for (Index i = 0; i < order; ++i)
      credit(vectors_[k]->equations[i], 2 * unit * m[i], multipliers);
  }
}

void Face::support(MutableView slack, double unit, Multipliers& multipliers) const {
  cancel(slack, unit, multipliers);
  const double weight = square_weight * std::max(norm(slack), 1.0);
  for (const NullVector* vector : vectors_) {
    if (!vector->squared()) continue;
    const Vector u = scaled(*vector);
    const double multiple = weight / dot(u, u);
    Block{basis_.rows(), 0}.for_each([&](Index i, Index j, Index k) {
      slack[k] += (i == j ? 1 : std::numbers::sqrt2) * multiple * u[i] * u[j];
    });
    credit(vector->equations[0], -unit * multiple, multipliers);
  }
}

}  // namespace sgc
