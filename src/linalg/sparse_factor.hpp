// A sparse LDLᵀ factorisation of a quasi-definite matrix, which needs no pivoting.
#pragma once

#include <memory>

#include "base/deadline.hpp"
#include "base/types.hpp"

namespace sgc {

// The upper triangle by columns, in any order within a column.
struct SparseSymmetric {
  std::vector<Index> starts{0};
  std::vector<Index> rows;
  Vector values;

  void clear() {
    starts.assign(1, 0);
    rows.clear();
    values.clear();
  }
  void add(Index row, double value) {
    rows.push_back(row);
    values.push_back(value);
  }
  void end_column() { starts.push_back(std::ssize(rows)); }
  Index order() const { return std::ssize(starts) - 1; }
};

class SparseFactor {
 public:
  SparseFactor();
  ~SparseFactor();
  SparseFactor(const SparseFactor&) = delete;
  SparseFactor& operator=(const SparseFactor&) = delete;

  // Gives up with a time-limit error if the analysis shows that the deadline would be missed.
  void factorise(SparseSymmetric& matrix, const Deadline& deadline);

  // The position that each unknown has in the vector that `solve` works on.
  std::span<const Index> positions() const { return positions_; }
  // Overwrites a right side with the solution, both in that order.
  void solve(MutableView x) const;

 private:
  struct Cholmod;
  std::unique_ptr<Cholmod> cholmod_;
  std::vector<Index> positions_;
};

}  // namespace sgc
