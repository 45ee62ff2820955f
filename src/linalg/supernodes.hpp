// This is the structure of the Cholesky factor of a sparse matrix, in CHOLMOD's order. A supernode
// is a run of pivots whose columns of the factor have one pattern.
#pragma once

#include <span>
#include <vector>

#include "base/types.hpp"
#include "linalg/sparse_symmetric.hpp"

namespace sgc {

class Supernodes {
 public:
  // Neighbouring supernodes may be merged at the price of zeros in their patterns.
  enum class Zeros { none, few, many };

  // The matrix needs no values. A supernode has at most `widest` pivots.
  Supernodes(const SparseSymmetric& matrix, Zeros zeros, Index widest);

  Index order() const { return std::ssize(positions_); }
  Index count() const { return std::ssize(nodes_); }
  // Each index of the matrix has a position in the order of elimination. All else speaks of those.
  std::span<const Index> positions() const { return positions_; }
  Index owner(Index position) const { return owners_[position]; }
  Index pivots(Index node) const { return nodes_[node].pivots; }
  // The pattern ascends, and starts with the pivots.
  std::span<const Index> pattern(Index node) const {
    return std::span(patterns_).subspan(nodes_[node].first, nodes_[node].size);
  }
  // This returns the first supernode that this one updates, or −1.
  Index parent(Index node) const {
    return pivots(node) < nodes_[node].size ? owner(pattern(node)[pivots(node)]) : -1;
  }

 private:
  struct Node {
    Index first;  // The supernode's pattern starts here.
    Index pivots;
    Index size;
  };

  std::vector<Index> positions_, owners_, patterns_;
  std::vector<Node> nodes_;
};

// This returns the place of an index in an ascending pattern, at `from` or after. It fails if that
// is not there, so nothing rests on CHOLMOD's structure being right.
Index place_in_pattern(std::span<const Index> pattern, Index from, Index index);

}  // namespace sgc
