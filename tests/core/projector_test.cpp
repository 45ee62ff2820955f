// These tests cover the projection that follows eigenvectors from step to step.
#include <gtest/gtest.h>
#include <algorithm>

#include "linalg/kernels.hpp"
#include "linalg/psd_projector.hpp"

namespace sgc {
namespace {

// V = S ⊕ −I with S ≻ 0 projects to S ⊕ 0. A box's corner gives S one large
// eigenvalue, and an iteration that is near its end moves S by a millionth of that.
TEST(Projector, FollowsSmallMovesBesideALargeEigenvalue) {
  constexpr Index order = 60;
  constexpr Index rank = 16;
  Vector matrix(packed_size(order));
  for (Index i = 0; i < order; ++i) matrix[packed_index(i, i)] = i < rank ? 1 + real(i) : -1;
  matrix[0] = 100;
  Vector projection(matrix.size());
  PsdProjector projector(order);
  projector.project(matrix, projection, Precision::coarse);

  for (Index j = 1; j < rank; ++j) {
    for (Index i = 0; i < j; ++i) matrix[packed_index(i, j)] = 1e-4;
  }
  projector.project(matrix, projection, Precision::coarse);
  for (Index k = 0; k < std::ssize(matrix); ++k) {
    EXPECT_NEAR(projection[k], std::max(matrix[k], 0.0), 3e-5) << "entry " << k;
  }
}

}  // namespace
}  // namespace sgc
