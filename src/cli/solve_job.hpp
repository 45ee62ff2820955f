// A job holds what solving a relaxation and searching have in common: the checks, the clock, the
// file and the report.
#pragma once

#include <algorithm>
#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "report.hpp"

namespace cli {

class SolveJob {
 public:
  // This refuses bad options before a long read.
  explicit SolveJob(const SolveArguments& arguments);

  // One time limit covers reading, set-up, every run and the LP.
  double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  double remaining() const { return std::max(limit_ - elapsed(), 0.0); }

  // This returns nothing if the time ran out.
  std::optional<sgcut::Problem> read();
  // This makes a search, or nothing if the time ran out. A program is read without its relaxation.
  std::optional<sgcut::Search> read_for_search();
  // This adds the notes that are new to the report, and prints them.
  void add_notes(const std::vector<std::string>& notes);
  // This prints the report, and returns that exit status.
  int print(int status);

  SolveReport report;
  std::optional<sgcut::Program> program;  // This is set if a search has been made from a program.

 private:
  template <class Read>
  auto in_time(Read read) -> std::optional<decltype(read())>;

  const SolveArguments& arguments_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double limit_ = sgcut::infinity;
};

// This searches, writes the files that the arguments ask for, and fills in the report. It returns
// the exit status.
int run_search(const SolveArguments& arguments, SolveJob& job);

}  // namespace cli
