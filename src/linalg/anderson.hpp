// This file defines Type-II Anderson acceleration of a fixed-point iteration v ← v + f(v), with a
// safeguard.
#pragma once

#include "base/types.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

class Anderson {
 public:
  // This forgets the history, as is needed whenever the map changes.
  void reset(Index dimension);

  // This moves `point` on, given the plain step from it. An extrapolation that turns out to have
  // lengthened the step too much is undone.
  void advance(MutableView point, View step);

 private:
  void remember(View point, View step);
  bool solve_weights();

  // These are differences of successive steps and of successive images v + f. Single precision
  // halves the memory traffic, which is what the method costs, and only perturbs the extrapolation.
  Dense<float> step_changes_, image_changes_;
  Vector last_step_, last_image_;
  Matrix gram_, factor_;
  Vector overlaps_, weights_;
  Index calls_ = 0;
  Index stored_ = 0;
  double last_length_ = 0;
  bool extrapolated_ = false;
};

}  // namespace sgc
