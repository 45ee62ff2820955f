// This file defines projection on the unit ball of any gauge, from its maximiser alone.
#pragma once

#include <utility>
#include <vector>

#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"

namespace sgc {

// A sorted point a of the ball brings along every vector that it majorises, and the projection on
// those is an isotonic regression. Pairwise Frank–Wolfe steps look for the best a. The result is
// always inside the ball, and each call goes on from the last, so a slowly moving input is followed
// to full accuracy.
class BallProjector {
 public:
  BallProjector(const Gauge& gauge, Index dimension);

  // This projects y, which is nonnegative and nonincreasing, in place.
  void project(MutableView y);

 private:
  struct Atom {
    Vector point;
    double weight;
  };

  void regress(View y);
  bool improve(View y);

  const Gauge& gauge_;
  std::vector<Atom> atoms_;
  Vector point_;     // The point a is the weighted sum of the atoms.
  Vector residual_;  // The residual is y less its projection.
  Vector toward_;
  std::vector<std::pair<double, Index>> pools_;
};

}  // namespace sgc
