// An account says where the multiplier of a side goes, once presolve has rewritten the row or bound
// that it is from.
#pragma once

#include "base/types.hpp"
#include "linalg/sparse_vector.hpp"
#include "proof/semidefinite/certifier.hpp"

namespace sgc {

struct Account {
  // The list is null if the certifier needs no multiplier.
  SparseVector Multipliers::*list = nullptr;
  Index index = 0;
  double factor = 1;

  // The list must be consolidated afterwards.
  void credit(double y, Multipliers& multipliers) const {
    if (list != nullptr && y != 0) (multipliers.*list).push_back({index, factor * y});
  }
};

}  // namespace sgc
