// The course of a search is shown live on a terminal, and kept for the trace and the plot.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands.hpp"
#include "progress.hpp"

namespace cli {

class Course {
 public:
  explicit Course(bool upper) : upper_(upper) {}

  // A long search keeps a sample for each new solution, and for every thousandth of its nodes.
  void record(const sgcut::Search& search, double seconds);
  void finish() const { line_.clear(); }
  std::string csv() const;
  std::string svg(const std::string& title) const;

 private:
  struct Sample {
    Index nodes, open;
    double seconds;
    std::optional<double> bound, value, gap;
  };

  bool upper_;
  LiveLine line_;
  std::vector<Sample> samples_;
};

}  // namespace cli
