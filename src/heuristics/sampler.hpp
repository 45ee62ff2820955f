// Points of a program drawn from N(x, X − x xᵀ), for a point of its relaxation.
#pragma once

#include "base/random.hpp"
#include "relax/relaxation.hpp"

namespace sgc {

class Sampler {
 public:
  Sampler(const Problem& problem, const Origin& origin, View point);

  const Vector& mean() const { return mean_; }
  Vector draw(Random& random) const;

 private:
  struct Part {
    std::vector<Index> variables;  // by index of the block, after the first
    Matrix root;                   // of the covariance
  };

  const Origin& origin_;
  Vector mean_;
  std::vector<Part> parts_;
  std::vector<Index> integer_scalars_;
};

}  // namespace sgc
