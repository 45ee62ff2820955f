// Chooses how to get solutions from the relaxed points of one problem.
#pragma once

#include "relax/structure/structure.hpp"
#include "heuristics/program_rounding.hpp"

namespace sgc {

class Rounding {
 public:
  Rounding(const Presolved& model, Index seed) : model_(model), random_(seed) {}

  // The best that about this many starts find, if any. A start costs about as much as a step of a
  // method. One with sign × value at most `enough` may end the search.
  std::optional<Solution> round(View point, Index starts, double enough, const Deadline& deadline);
  std::optional<Solution> round(const FactoredPoint& point, Index starts, double enough,
                                const Deadline& deadline);

 private:
  std::optional<Solution> round_by_shape(View point, Index starts, const Deadline& deadline);

  const Presolved& model_;
  Random random_;
  std::optional<ProgramRounding> of_program_;
};

}  // namespace sgc
