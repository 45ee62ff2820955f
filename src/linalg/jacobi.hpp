// The eigenproblem H w = λ G w of a small pencil that is nearly diagonal. A sweep or two of
// Jacobi's method then takes a fraction of the time of LAPACK, which cannot start from a guess.
#pragma once

#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

template <class Real>
class Jacobi {
 public:
  // Overwrites G with the eigenvectors, and returns the eigenvalues, ascending. Returns nothing if
  // G is far from the identity.
  View solve(const Dense<Real>& h, Dense<Real>& g);

 private:
  bool start(const Dense<Real>& h, Dense<Real>& g);

  Dense<Real> stacked_;  // W above H W, each padded to whole vectors
  Dense<Real> image_;
  std::vector<Real> diagonal_;
  std::vector<Index> order_;
  Vector values_;
};

}  // namespace sgc
