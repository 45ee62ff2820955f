// The working set decides which constraints the splitting iteration holds. Few are active, and only
// those cost time.
#pragma once

#include <vector>

#include "base/types.hpp"
#include "engines/splitting/assessment.hpp"
#include "engines/splitting/iteration.hpp"
#include "model/range.hpp"
#include "relax/structure/catalogue.hpp"
#include "relax/structure/constraint.hpp"

namespace sgc {

class WorkingSet {
 public:
  // This starts with the constraints that are sure to be needed.
  WorkingSet(Catalogue& catalogue, Iteration& iteration);

  // This brings a constraint in, unless it is held or no longer there.
  void add(Constraint constraint);
  // After an assessment, this brings violated constraints in, and drops idle ones.
  void update(const Assessor& assessor);

 private:
  void drop_unused();
  void drop_idle(View products, bool forced);

  Catalogue& catalogue_;
  Iteration& iteration_;
  std::vector<Index> idle_;  // This counts the updates since each row last had a multiplier.
  std::vector<Term> terms_;
};

}  // namespace sgc
