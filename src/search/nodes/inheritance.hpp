// The state in which the iteration ended at a node of a quadratic program is a start for the node's
// children.
#pragma once

#include <vector>

#include "engines/splitting/splitting.hpp"
#include "linalg/sparse_vector.hpp"
#include "relax/relaxation.hpp"
#include "search/node_solver.hpp"

namespace sgc {

class Inheritance final : public NodeStart {
 public:
  Inheritance(Lifting parent, Iterate iterate);

  // The child's box must lie within the parent's.
  Iterate start_for(const Relaxation& child) const;
  double bytes() const override;

 private:
  class Transfer;

  Lifting lifting_;
  std::vector<float> point_, slack_;
  SparseVector rows_;
  double rho_;
};

}  // namespace sgc
