// All control of ρ is here. It weighs the point's progress against the multipliers'.
#pragma once

#include "base/types.hpp"
#include "engines/splitting/assessment.hpp"
#include "engines/splitting/iteration.hpp"
#include "model/range.hpp"
#include "relax/structure/scaling.hpp"

namespace sgc {

class RhoRule {
 public:
  explicit RhoRule(const Scaling& scaling);

  double first() const { return first_; }
  // After an assessment, this moves ρ so that the primal and the dual side converge together.
  void balance(Iteration& iteration, const Assessment& assessment);
  // From now on this keeps ρ above this multiple of its first value, so that the point moves less.
  void stiffen(Iteration& iteration, double factor);

  // A node of a search calls this first, and then `steer` in place of `balance`. It is `closing`
  // while its dual value has passed its target, and `settled` once its errors no longer show its
  // start.
  void aim_at_verdict(Iteration& iteration);
  void steer(Iteration& iteration, const Assessment& assessment, bool closing, bool settled);

 private:
  void change(Iteration& iteration, double factor) const;
  double movement_ratio(const Iteration& iteration);

  double first_;
  Range allowed_{1e-8, 1e8};
  double pending_change_ = 1;
  Index balanced_at_ = 0;
  Vector last_z_, last_y_;
};

}  // namespace sgc
