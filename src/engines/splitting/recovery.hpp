// This file leads from the state of the splitting iteration to multipliers for the certifier.
#pragma once

#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/splitting/assessment.hpp"
#include "linalg/eigen.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"

namespace sgc {

class Recovery {
 public:
  Recovery(const Catalogue& catalogue, const Iteration& iteration)
      : catalogue_(catalogue), problem_(catalogue.problem()), iteration_(iteration) {}

  // This comes after an assessment. It returns the multipliers' dual value, which is not proved.
  double recover(const Assessor& assessor, Multipliers& result, const Deadline& deadline);

 private:
  double unit() const { return iteration_.objective().unit; }
  void read_multipliers(Multipliers& result);
  void fit_to_cone(Index b, Multipliers& result, const Deadline& deadline);
  double slack_floor(const Block& block);
  double shift_to_cone(const Block& block, Index row, Multipliers& result);
  bool lift_to_cone(Index b, Multipliers& result);
  void settle_centring(Multipliers& result);
  double absorb_slack(View point, Multipliers& result);

  const Catalogue& catalogue_;
  const Problem& problem_;
  const Iteration& iteration_;
  Vector slack_;  // The slack is in the scaled columns.
  // These are the multipliers of the trace bounds that are held as rows. A certificate has no place
  // for them: they stay in Z, where the certifier finds them as its least eigenvalue.
  Vector traces_;
  Vector true_slack_;
  std::vector<Term> terms_;
  Matrix matrix_;
  SymmetricEigen eigen_;
};

}  // namespace sgc
