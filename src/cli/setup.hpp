// From the command's flags to the library's handles.
#pragma once

#include "commands.hpp"

namespace cli {

// Prints the reader's notes, and adds them to `notes` if that is given.
sgcut::Problem read_problem(const std::string& path, const Settings& settings,
                            std::vector<std::string>* notes = nullptr);

void configure(sgcut::Solver& solver, const Settings& settings);

// `most` is 0 to leave large problems to the BLAS library's own choice.
void choose_threads(const sgcut::ProblemRef& problem, Index most);

// While it lives, Ctrl-C cancels the solver in place of ending the process.
class Interruptible {
 public:
  explicit Interruptible(const sgcut::Solver& solver);
  ~Interruptible();
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;
};

}  // namespace cli
