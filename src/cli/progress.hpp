// The course of a run is shown live on a terminal, and kept for the trace and the plot.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands.hpp"

namespace cli {

// This is one line on standard error that is drawn over, if that is a terminal.
class LiveLine {
 public:
  LiveLine();
  // This is true at most ten times a second.
  bool is_due(double seconds);
  void show(std::initializer_list<std::string> fields) const;
  void clear() const;

 private:
  bool live_;
  double shown_at_ = 0;
};

struct Sample {
  Index iteration;
  double seconds;
  std::optional<double> bound, estimate, primal, gap, least_eigenvalue;
  Index cuts;
  std::string method;
};

class Progress {
 public:
  explicit Progress(bool upper) : upper_(upper) {}

  // Call this after each step. `offset` is the time that passed before the run.
  void record(const sgcut::Solver& solver, double offset);
  // Call this before another run of the same solver, whose samples follow those so far.
  void next_run() { iterations_ = 0; }
  // This clears the live line.
  void finish() const { line_.clear(); }

  std::string csv() const;
  std::string svg(const std::string& title) const;

 private:
  bool upper_;
  LiveLine line_;
  Index iterations_ = 0;
  std::vector<Sample> samples_;
};

}  // namespace cli
