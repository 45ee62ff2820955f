// Where the iteration ended at a node of a quadratic program, as a start for the node's children.
#pragma once

#include "relax/relaxation.hpp"
#include "engines/splitting/splitting.hpp"

namespace sgc {

class Inheritance {
 public:
  Inheritance(const Problem& parent, Iterate iterate);

  // For the relaxation of a box within the parent's.
  Iterate start_for(const Problem& child) const;
  double bytes() const;

 private:
  class Transfer;

  Origin origin_;
  std::vector<float> point_, slack_;
  SparseVector rows_;
  double rho_;
};

}  // namespace sgc
