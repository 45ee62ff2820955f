// This file defines the symmetric eigenproblem, in stages, so that a caller pays only for what it
// asks.
#pragma once

#include <cmath>
#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

class SymmetricEigen {
 public:
  // This reduces the matrix, given by its upper triangle, to tridiagonal form.
  void reduce(const Matrix& matrix);

  // This returns the least eigenvalue, by bisection.
  double least();
  // This returns all eigenvalues, ascending, when few eigenvectors or none will follow.
  View values();
  // This returns all eigenvalues, ascending, when many eigenvectors will follow.
  View decompose();
  // This finds the eigenpairs first … first + count − 1 in ascending order, and returns their
  // eigenvalues.
  View vectors(Index first, Index count, Matrix& result);

  // This returns a rough and slightly pessimistic time for a full decomposition, for keeping
  // deadlines.
  static double seconds(Index order) {
    return 2.5e-10 * std::pow(real(order), 3) + 2e-6 * real(order);
  }

 private:
  bool bisect(Index first, Index count);
  bool inverse_iteration(Index first, Index count, Matrix& result);
  void load_tridiagonal();
  int order() const { return static_cast<int>(reflectors_.rows()); }

  double factor_ = 1;  // The matrix was multiplied by this power of two.
  bool decomposed_ = false;
  Matrix reflectors_;
  Matrix tridiagonal_vectors_;
  Vector diagonal_, off_diagonal_, tau_;
  Vector values_, selected_, scratch_, work_;
  std::vector<int> integers_;
};

// This returns F with F Fᵀ the matrix, without its eigenvalues that are negative or negligible.
Matrix positive_factor(Matrix matrix);

}  // namespace sgc
