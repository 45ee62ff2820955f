// This file defines the eigenproblem H w = λ G w of a small pencil that is nearly diagonal.
// Jacobi's method rotates the few pairs whose angle is large, and the rest turn together. That
// takes a fraction of the time of LAPACK, which cannot start from a guess. The error is of second
// order in the entries off the diagonal.
#pragma once

#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

template <class Real>
class Jacobi {
 public:
  // This overwrites G with the eigenvectors, and returns the eigenvalues, ascending. It returns
  // nothing if G is far from the identity.
  View solve(const Dense<Real>& h, Dense<Real>& g);

 private:
  bool start(const Dense<Real>& h, Dense<Real>& g);
  void turn_by_small_angles(Real threshold, Dense<Real>& vectors);

  // W stands above WᵀH W without its diagonal, and each is padded to whole vectors.
  Dense<Real> stacked_;
  Dense<Real> image_, angles_, turn_;
  std::vector<Real> diagonal_, unsorted_;
  std::vector<Index> order_;
  Vector values_;
};

}  // namespace sgc
