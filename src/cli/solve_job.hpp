// What solving a relaxation and searching have in common: the checks, the clock, the file and the
// report.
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
  // Refuses bad options before a long read.
  explicit SolveJob(const SolveArguments& arguments);

  // One time limit covers reading, set-up, every run and the LP.
  double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  double remaining() const { return std::max(limit_ - elapsed(), 0.0); }

  // Returns nothing if the time ran out.
  std::optional<sgcut::Problem> read();
  // The same, but a program is read without its relaxation.
  std::optional<sgcut::Search> read_for_search();
  // Prints them too.
  void add_notes(const std::vector<std::string>& notes);
  // Prints the report, and returns that exit status.
  int print(int status);

  SolveReport report;

 private:
  template <class Read>
  auto in_time(Read read) -> std::optional<decltype(read())>;
  bool global() const { return arguments_.global || !arguments_.resume_file.empty(); }

  const SolveArguments& arguments_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double limit_ = sgcut::infinity;
};

}  // namespace cli
