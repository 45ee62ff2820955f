// This file defines a lower bound on the least eigenvalue of a sparse matrix that is proved despite
// rounding.
#pragma once

#include <optional>

#include "linalg/sparse_cholesky.hpp"
#include "linalg/sparse_symmetric.hpp"

namespace sgc {

// The effort says what a proof does when its guess at an eigenvalue turns out too high.
enum class Effort {
  guess,   // The proof settles for Gershgorin's floor.
  search,  // The proof looks for the eigenvalue.
};

class SparseFloor {
 public:
  // This returns a floor as EigenvalueFloor does, for a matrix that lists each entry at most once,
  // and its whole diagonal. Short of time or of memory, the answer is Gershgorin's.
  double prove(const SparseSymmetric& matrix, double guess, Effort effort = Effort::search,
               const Deadline& deadline = Deadline());

 private:
  double try_shift(const SparseSymmetric& matrix, double shift, const Deadline& deadline);
  double search(const SparseSymmetric& matrix, double guess, double crude,
                const Deadline& deadline);

  SparseSymmetric analysed_;  // This is the last pattern that was analysed.
  std::optional<SparseCholesky> cholesky_;
};

}  // namespace sgc
