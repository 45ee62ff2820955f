// This file says what a proof about some couplings costs, and cuts them into pieces for a cheaper
// one.
#pragma once

#include <span>
#include <vector>

#include "base/types.hpp"
#include "relax/structure/diagonal_form.hpp"

namespace sgc {

struct ProofCost {
  double seconds;
  double bytes;
};
ProofCost proof_cost(const Couplings& couplings);

// This returns a label for each vector. A piece has at most `size` of them, and grows outwards from
// its first.
std::vector<Index> cut_into_pieces(const Couplings& couplings, Index size);
// This returns the couplings whose two ends lie in one piece.
Couplings within_pieces(const Couplings& couplings, std::span<const Index> pieces);

}  // namespace sgc
