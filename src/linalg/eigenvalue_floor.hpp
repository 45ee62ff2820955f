// This file defines a lower bound on the least eigenvalue that is proved despite rounding.
#pragma once

#include <vector>

#include "base/deadline.hpp"
#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "linalg/eigen.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

// This returns the left end of a row's disc, whose radius is a rounded sum of at most `order`
// terms.
double gershgorin_floor(double centre, double radius, Index order);
// This returns a floor for A, once Cholesky's method has run to its end on A − shift × I of this
// trace. Its inner products have at most `terms` terms, on average over the rows when these weigh
// as their diagonal.
double cholesky_floor(double shift, Index order, double trace, double terms);

class EigenvalueFloor {
 public:
  // This returns the bytes of a matrix of this order, with the copies that a proof makes.
  static double bytes(Index order) { return 3 * sizeof(double) * real(order) * real(order); }
  static bool is_affordable(Index order, const Deadline& deadline) {
    return order <= limits::order && deadline.allows(SymmetricEigen::seconds(order)) &&
           MemoryNeed{bytes(order)}.fits();
  }

  // This returns a number that λ_min(matrix) is not below, or −∞ if the matrix is not finite. A
  // good `guess`, just under λ_min, saves computing the eigenvalue. Short of time, the answer is
  // Gershgorin's.
  double prove(const Matrix& matrix, double guess = not_a_number,
               const Deadline& deadline = Deadline());

 private:
  void collect_component(const Matrix& matrix, Index seed);
  double prove_connected(const Matrix& matrix, double guess, const Deadline& deadline);
  double try_shift(const Matrix& matrix, double shift);

  SymmetricEigen eigen_;
  Matrix part_, shifted_;
  std::vector<Index> component_;
  std::vector<char> seen_;
};

}  // namespace sgc
