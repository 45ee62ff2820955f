// This file turns Ctrl-C into the end of a run.
#pragma once

#include "commands.hpp"

namespace cli {

// While one of these lives, the first Ctrl-C does not end the process. It cancels the solver or
// search of the innermost one, if that has any.
class Interruptible {
 public:
  explicit Interruptible(const sgcut::Solver* solver = nullptr);
  explicit Interruptible(const sgcut::Search* search);
  ~Interruptible();
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;

  static bool interrupted();
};

}  // namespace cli
