// A matrix that the exact dual slack Z of one block is not below, and a floor under its spectrum.
#pragma once

#include "base/rounded.hpp"
#include "linalg/eigenvalue_floor.hpp"
#include "oracle/cut.hpp"
#include "problem/column_map.hpp"

namespace sgc {

// Only the indices that an entry off the diagonal couples are held as a dense matrix.
class BlockSlack {
 public:
  // Short of time for that matrix, it pays for those entries on the diagonal, as Gershgorin would.
  void load(const Block& block, const ColumnMap<RoundedSum>& slacks, const Deadline& deadline);
  // A number that λ_min is not below; −∞ if the slack is not finite.
  double prove_floor(double guess, const Deadline& deadline);
  // The slack less that floor.
  Cut shifted_cut(double floor) const;

 private:
  Vector diagonal_;
  std::vector<Index> positions_;  // of each index in `coupled_`, or −1
  Matrix coupled_;
  EigenvalueFloor floor_;
};

}  // namespace sgc
