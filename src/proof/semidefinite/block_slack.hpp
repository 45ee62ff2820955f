// This file defines a matrix that the exact dual slack Z of one block is not below, and a floor
// under its spectrum.
#pragma once

#include <vector>

#include "base/deadline.hpp"
#include "base/rounded.hpp"
#include "base/types.hpp"
#include "cuts/oracle/cut.hpp"
#include "linalg/eigenvalue_floor.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_floor.hpp"
#include "linalg/sparse_symmetric.hpp"
#include "model/column_map.hpp"
#include "model/problem.hpp"

namespace sgc {

// Only the indices that an entry off the diagonal couples are held as a matrix, dense or sparse.
class BlockSlack {
 public:
  // If time is too short for a dense matrix, the diagonal pays for the other entries, as in
  // Gershgorin's theorem.
  void load(const Block& block, const ColumnMap<RoundedSum>& slacks, const Deadline& deadline);
  // This returns a number that λ_min is not below, or −∞ if the slack is not finite.
  double prove_floor(double guess, Effort effort, const Deadline& deadline);
  // This returns the slack less that floor.
  Cut shifted_cut(double floor) const;

 private:
  void load_dense(const Block& block, const ColumnMap<RoundedSum>& slacks, Index size);
  void load_sparse(const Block& block, const ColumnMap<RoundedSum>& slacks);
  Matrix dense_part(const Support& support) const;
  SparseSymmetric sparse_part(const Support& support) const;

  Vector diagonal_;
  std::vector<Index> positions_;  // Each index has this position in the matrix, or −1.
  bool is_sparse_ = false;
  Matrix dense_;
  SparseSymmetric sparse_;
  EigenvalueFloor dense_floor_;
  SparseFloor sparse_floor_;
};

}  // namespace sgc
