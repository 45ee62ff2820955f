// A sparse LDLᵀ factorisation of a quasi-definite matrix, which needs no pivoting.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/sparse_symmetric.hpp"

namespace sgc {

struct Cholmod;

class SparseFactor {
 public:
  SparseFactor();
  ~SparseFactor();
  SparseFactor(const SparseFactor&) = delete;
  SparseFactor& operator=(const SparseFactor&) = delete;

  // Gives up with a time-limit error if the analysis shows that the deadline would be missed.
  void factorise(const SparseSymmetric& matrix, const Deadline& deadline);

  // The position that each unknown has in the vector that `solve` works on.
  std::span<const Index> positions() const { return positions_; }
  // Overwrites a right side with the solution, both in that order.
  void solve(MutableView x) const;

 private:
  std::unique_ptr<Cholmod> cholmod_;
  std::vector<Index> positions_;
};

}  // namespace sgc
