// The course of a run: shown live on a terminal, and kept for the trace and the plot.
#pragma once

#include "commands.hpp"

namespace cli {

struct Sample {
  Index iteration;
  double seconds;
  std::optional<double> bound, estimate, primal, gap, least_eigenvalue;
  Index cuts;
  std::string method;
};

class Progress {
 public:
  explicit Progress(bool upper);

  // Call after each step. `offset` is the time that passed before the run.
  void record(const sgcut::Solver& solver, double offset);
  // Before another run of the same solver, whose samples follow those so far.
  void next_run() { iterations_ = 0; }
  // Clears the live line.
  void finish() const;

  const std::vector<Sample>& samples() const { return samples_; }
  std::string csv() const;
  std::string svg(const std::string& title) const;

 private:
  bool upper_;
  bool live_;
  Index iterations_ = 0;
  double shown_at_ = 0;
  std::vector<Sample> samples_;
};

}  // namespace cli
