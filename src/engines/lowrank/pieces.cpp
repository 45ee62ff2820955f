#include "engines/lowrank/pieces.hpp"

#include <cstddef>
#include <span>
#include <vector>

#include "base/types.hpp"
#include "linalg/sparse_cholesky.hpp"
#include "linalg/sparse_symmetric.hpp"

namespace sgc {
namespace {

// The certifier takes this long to form an entry of the slack.
constexpr double slack_seconds_per_entry = 5e-7;

}  // namespace

ProofCost proof_cost(const Couplings& couplings) {
  SparseSymmetric pattern;
  for (Index j = 0; j < couplings.order(); ++j) {
    for (Index k = couplings.starts[j]; k < couplings.starts[j + 1]; ++k) {
      if (couplings.neighbours[k] < j) pattern.add(couplings.neighbours[k], 1);
    }
    pattern.add(j, 1);
    pattern.end_column();
  }
  const SparseCholesky cholesky(pattern);
  return {cholesky.seconds() + slack_seconds_per_entry * real(std::ssize(pattern.rows)),
          cholesky.bytes()};
}

std::vector<Index> cut_into_pieces(const Couplings& couplings, Index size) {
  std::vector<Index> pieces(couplings.order(), -1);
  std::vector<Index> members;
  for (Index seed = 0; seed < couplings.order(); ++seed) {
    if (pieces[seed] >= 0) continue;
    members.assign(1, pieces[seed] = seed);
    for (std::size_t next = 0; next < members.size(); ++next) {
      const Index i = members[next];
      for (Index k = couplings.starts[i]; k < couplings.starts[i + 1]; ++k) {
        const Index j = couplings.neighbours[k];
        if (pieces[j] >= 0 || std::ssize(members) >= size) continue;
        pieces[j] = seed;
        members.push_back(j);
      }
    }
  }
  return pieces;
}

Couplings within_pieces(const Couplings& couplings, std::span<const Index> pieces) {
  Couplings kept;
  for (Index i = 0; i < couplings.order(); ++i) {
    for (Index k = couplings.starts[i]; k < couplings.starts[i + 1]; ++k) {
      if (pieces[couplings.neighbours[k]] != pieces[i]) continue;
      kept.neighbours.push_back(couplings.neighbours[k]);
      kept.weights.push_back(couplings.weights[k]);
    }
    kept.starts.push_back(std::ssize(kept.weights));
  }
  return kept;
}

}  // namespace sgc
