// This follows the leading eigenpairs of a slowly moving matrix on level-3 BLAS.
#pragma once

#include "base/types.hpp"
#include "linalg/jacobi.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

// Matrices come and go as `svec`: the packed upper triangle with √2 on the entries off the
// diagonal, so that the dot product is the Frobenius one.
template <class Real>
class Tracker {
 public:
  void start(const Matrix& vectors);

  // This moves the basis towards the leading eigenvectors of sign × matrix. It returns the Ritz
  // values in ascending order, or nothing if the basis broke down.
  View follow(View matrix, double sign);

  // This forgets the first `count` vectors.
  void drop(Index count);

  // This gives Σ weights[k] uₖ uₖᵀ over the last vectors of the basis.
  void assemble(View weights, MutableView matrix);

 private:
  void ascend();
  View rayleigh_ritz();

  Dense<Real> matrix_, basis_, images_, residuals_, residual_images_, small_, coordinates_;
  Jacobi<Real> jacobi_;
};

}  // namespace sgc
