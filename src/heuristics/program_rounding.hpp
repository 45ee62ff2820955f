// A program rounding finds solutions of a quadratic program from points of its relaxations. It
// samples, makes the integer variables whole one by one, and searches locally.
#pragma once

#include <optional>

#include "base/random.hpp"
#include "base/types.hpp"
#include "heuristics/landscape.hpp"
#include "heuristics/sampler.hpp"
#include "heuristics/swaps.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "relax/propagation/pins.hpp"
#include "relax/propagation/trial.hpp"

namespace sgc {

class ProgramRounding {
 public:
  // Solutions stay within the box.
  ProgramRounding(const Program& program, Bounds box);

  // This returns the best solution from about this many starts. It takes fewer if they are costly,
  // and stops once sign × value is at most `enough`.
  std::optional<Solution> round(const Sampler& sampler, Index starts, double enough, Random& random,
                                const Deadline& deadline);
  // This returns the solution that a local search finds from any point, if it finds one.
  std::optional<Solution> improve(Vector x, Random& random, const Deadline& deadline);
  // This returns whether even a start that stops at once would end in time.
  static bool has_time(const Program& program, const Deadline& deadline);
  double work() const { return landscape_.work; }

 private:
  Vector make_whole(View x);
  std::optional<Solution> search_locally(Vector x, Random& random, const Deadline& deadline);
  void step_linearly(View start, const Deadline& deadline);

  const Program& program_;
  Bounds box_;
  Landscape landscape_;
  Incidence incidence_;
  Trial trial_;
  Pins pins_;
  Swaps swaps_;
  double swapped_ = infinity;  // This is the best value that swaps have started from.
  Vector sizes_;               // The variables' sizes are found once they are needed.
};

}  // namespace sgc
