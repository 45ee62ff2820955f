// The choice of ρ, which weighs the point's progress against the multipliers'.
#pragma once

#include "engines/splitting/assessment.hpp"

namespace sgc {

class RhoRule {
 public:
  explicit RhoRule(const Scaling& scaling);

  double first() const { return first_; }
  // After an assessment: moves ρ so that the primal and the dual side converge together.
  void balance(Iteration& iteration, const Assessment& assessment);
  // From now on keeps ρ above this multiple of its first value, so that the point moves less.
  void stiffen(Iteration& iteration, double factor);

 private:
  double movement_ratio(const Iteration& iteration);

  double first_;
  Range allowed_{1e-8, 1e8};
  Index balanced_at_ = 0;
  Vector last_z_, last_y_;
};

}  // namespace sgc
