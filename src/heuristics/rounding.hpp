// A rounding chooses how to get solutions from the relaxed points of one problem.
#pragma once

#include <optional>

#include "base/random.hpp"
#include "base/types.hpp"
#include "heuristics/program_rounding.hpp"
#include "model/compact_point.hpp"
#include "model/solution.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {

class Rounding {
 public:
  // The lifting is null unless the problem relaxes a program.
  Rounding(const Presolved& model, const Lifting* lifting, Index seed)
      : model_(model), lifting_(lifting), random_(seed) {}

  // This returns the best solution that about this many starts find, if any. A start costs about as
  // much as a step of a method. A solution with sign × value at most `enough` may end the search.
  std::optional<Solution> round(View point, Index starts, double enough, const Deadline& deadline);
  std::optional<Solution> round(const CompactPoint& point, Index starts, double enough,
                                const Deadline& deadline);

 private:
  std::optional<Solution> round_by_shape(View point, Index starts, const Deadline& deadline);

  const Presolved& model_;
  const Lifting* lifting_;
  Random random_;
  std::optional<ProgramRounding> of_program_;
};

}  // namespace sgc
