// A sampler draws points of a program from N(x, X − x xᵀ), for a point of its relaxation.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "relax/relaxation.hpp"

namespace sgc {

class Sampler {
 public:
  Sampler(const Problem& problem, const Lifting& lifting, View point);

  const Vector& mean() const { return mean_; }
  Vector draw(Random& random) const;

 private:
  struct Part {
    // These are the variables of the block's indices after the first.
    std::vector<Index> variables;
    Matrix root;  // This is a root of the covariance.
  };

  const Lifting& lifting_;
  Vector mean_;
  std::vector<Part> parts_;
  std::vector<Index> integer_scalars_;
};

}  // namespace sgc
