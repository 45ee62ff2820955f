// This says whether Cholesky's method runs to its end on a sparse matrix.
//
// CHOLMOD orders it and finds the supernodes. The arithmetic is done here, because a proof needs no
// factor: each panel is freed once it has updated its ancestors, which takes a fraction of the
// memory. It can also stop at a deadline, and it starts no thread. Nothing rests on CHOLMOD's
// structure being right, since an entry with no place in it is an error.
#pragma once

#include <vector>

#include "base/deadline.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_symmetric.hpp"
#include "linalg/supernodes.hpp"

namespace sgc {

class SparseCholesky {
 public:
  // This serves every matrix with this pattern.
  explicit SparseCholesky(const SparseSymmetric& pattern);

  // These are the costs of one factorisation; the time is a cautious guess.
  double seconds() const { return seconds_; }
  double bytes() const { return bytes_; }
  // No inner product for this row has more terms.
  Index terms(Index row) const { return terms_[panels_.positions()[row]]; }

  // This returns whether the method runs to its end on matrix − shift × I before the deadline.
  bool succeeds(const SparseSymmetric& matrix, double shift, const Deadline& deadline) const;

 private:
  class Elimination;

  void estimate();

  // The numbers of a panel are a matrix with a row for each pivot, and a column for each index of
  // its pattern.
  Supernodes panels_;
  std::vector<Index> terms_;  // The counts of terms are listed by position.
  double seconds_ = 0;
  double bytes_ = 0;
};

}  // namespace sgc
