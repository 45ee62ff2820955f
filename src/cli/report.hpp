// This file prints results on standard output, in words or as JSON.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands.hpp"

namespace cli {

struct LpReport {
  Index rows, columns, cuts;
  std::optional<sgcut::Status> status{};
  std::optional<double> value{};
};

struct SolveReport {
  sgcut::Status status = sgcut::Status::time_limit;
  std::optional<sgcut::Sense> sense{};  // This is empty if the time ran out during reading.
  std::optional<double> bound{}, estimate{}, primal{}, gap{}, trace_bound{};
  std::string method{};
  Index iterations = 0;
  std::optional<Index> nodes{};  // Only a search has this.
  Index open_nodes = 0;
  std::string node_kind{};
  double seconds = 0;
  std::optional<sgcut::Solution> solution{};
  std::optional<double> violation{};
  bool gap_is_left = false;          // The solution falls short of a relaxation's bound.
  bool program = false;              // The problem is a quadratic program, or relaxes one.
  bool maxcut = false;               // That program is the maximum cut of a graph.
  std::vector<std::string> names{};  // These name the solution's entries, if they have names.
  bool sparse = false;               // The solution is a loading vector.
  std::optional<LpReport> lp{};
  std::vector<std::string> notes{};
};

struct SeparationReport {
  double value, depth, density;
  Index rank;
  std::vector<Index> support;  // These indices count from 1.
  bool exact;
  sgcut::Matrix separator;
};

void print_summary(const SolveReport& report);
void print_json(const SolveReport& report);
void print_json(const SeparationReport& report);
void print_json(const sgcut::VerdictWithValue& verdict, sgcut::Sense sense);

}  // namespace cli
