#include "heuristics/sampler.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"

namespace sgc {
namespace {

// The covariance is cut off at this rank, or once what is left is this share of its largest entry.
constexpr Index most_rank = 40;
constexpr double negligible_share = 1e-4;

// This uses Cholesky's method with pivoting, which also serves a matrix that is not quite
// semidefinite.
Matrix covariance_root(const Block& block, View point) {
  const Index n = block.order - 1;
  const auto covariance = [&](Index i, Index j) {
    return point[block.column(i + 1, j + 1)] -
           point[block.column(0, i + 1)] * point[block.column(0, j + 1)];
  };
  Vector left(n);
  for (Index i = 0; i < n; ++i) left[i] = std::max(covariance(i, i), 0.0);
  const double least = negligible_share * max_abs(left);
  Matrix root(n, 0);
  for (Index k = 0; k < std::min(n, most_rank); ++k) {
    const Index pivot = std::ranges::max_element(left) - left.begin();
    if (!(left[pivot] > least)) break;
    root.resize(n, k + 1);
    const MutableView column = root.column(k);
    for (Index i = 0; i < n; ++i) column[i] = covariance(i, pivot);
    for (Index earlier = 0; earlier < k; ++earlier)
      add_scaled(-root(pivot, earlier), root.column(earlier), column);
    scale(1 / std::sqrt(left[pivot]), column);
    for (Index i = 0; i < n; ++i) {
      column[i] = std::clamp(column[i], -std::sqrt(left[i]), std::sqrt(left[i]));
      left[i] = std::max(left[i] - column[i] * column[i], 0.0);
    }
  }
  return root;
}

}  // namespace

Sampler::Sampler(const Problem& problem, const Lifting& lifting, View point)
    : lifting_(lifting), mean_(lifting.variables(point)), parts_(problem.blocks().size()) {
  for (Index j = 0; j < std::ssize(mean_); ++j) {
    if (lifting.columns[j] < 0) continue;
    const Index b = problem.block_of(lifting.columns[j]);
    if (b != Variable::scalar) {
      parts_[b].variables.push_back(j);
    } else if (lifting.program->integer(j)) {
      integer_scalars_.push_back(j);
    }
  }
  for (std::size_t b = 0; b < parts_.size(); ++b)
    parts_[b].root = covariance_root(problem.blocks()[b], point);
}

// An integer scalar gets the noise that rounds it up with the probability of its fraction.
Vector Sampler::draw(Random& random) const {
  Vector x = mean_;
  for (const auto& [variables, root] : parts_) {
    Vector noise(variables.size());
    for (Index k = 0; k < root.columns(); ++k)
      add_scaled(random.normal(), root.column(k).first(noise.size()), noise);
    for (std::size_t i = 0; i < noise.size(); ++i)
      x[variables[i]] += lifting_.axes[variables[i]].unit * noise[i];
  }
  for (const Index j : integer_scalars_) x[j] += random.uniform() - 0.5;
  return x;
}

}  // namespace sgc
