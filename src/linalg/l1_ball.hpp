// This file defines the projection of a sequence of nearby matrices on {Σ|Xᵢⱼ| ≤ radius}, in `svec`
// form.
#pragma once

#include "base/types.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

class L1Ball {
 public:
  L1Ball(Index order, double radius);

  void project(View matrix, MutableView projection);
  // This returns what the last projection took off every entry.
  double threshold() const { return threshold_; }
  double radius() const { return radius_; }
  // This returns Σ|Xᵢⱼ|.
  double size(View matrix) const;

 private:
  Vector weights_;
  double radius_;
  double threshold_ = 0;
};

}  // namespace sgc
