// Rows that confine a block to a face of the cone.
//
// A row uᵀX u = 0, as in graph partitioning, leaves no interior point. Its multiplier is infinite,
// and the iteration would creep after it. Since the row says X u = 0, the projection can enforce it
// instead, and the certificate takes a large multiplier, which costs nothing on a side of zero.
#pragma once

#include "master/relaxation.hpp"

namespace sgc {

class Face {
 public:
  // Takes the row if it is such a one. Returns the block, or −1.
  static Index recognise(const Relaxation& relaxation, Index row, Face& face);

  // Replaces a matrix in `svec` form by its part orthogonal to u, less a little of u uᵀ.
  void confine(MutableView matrix);
  // Adds weight × u uᵀ to a dual slack. Returns the multiplier of the row that does so.
  double reinforce(double weight, MutableView slack) const;

  Index row() const { return row_; }

 private:
  Index row_ = -1;
  double size_ = 0;  // the scaled row is size × u uᵀ
  Vector u_, image_;
};

}  // namespace sgc
