// This file finds the few least eigenpairs of a matrix that has changed little since they were last
// known.
#pragma once

#include "base/types.hpp"
#include "linalg/eigen.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

class WarmLanczos {
 public:
  // This improves the columns of `vectors` into the least eigenvectors, and gives their eigenvalues
  // in ascending order. It returns false when that would cost more than a reduction saves, or when
  // a Cholesky factorisation cannot confirm that no lower eigenvalue was missed.
  bool refine(const Matrix& matrix, Matrix& vectors, Vector& values);

 private:
  bool append(const Matrix& matrix, MutableView direction);
  bool converged(double tolerance, Matrix& vectors, Vector& values);
  bool none_missed(const Matrix& matrix, const Matrix& vectors, View values, double size);

  // These are an orthonormal basis of the Krylov space, and the matrix times it.
  Matrix basis_, images_;
  Matrix projected_, coordinates_, residuals_;
  Vector direction_;
  SymmetricEigen eigen_;
  Dense<float> shifted_;
};

}  // namespace sgc
