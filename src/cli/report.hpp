// This file defines results on standard output, in words or as JSON.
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
  std::optional<sgcut::Sense> sense{};  // not known if the time ran out during reading
  std::optional<double> bound{}, estimate{}, primal{}, gap{}, trace_bound{};
  std::string method{};
  Index iterations = 0;
  std::optional<Index> nodes{};  // of a search
  Index open_nodes = 0;
  std::string node_kind{};
  double seconds = 0;
  std::optional<sgcut::Solution> solution{};
  std::optional<double> violation{};
  bool gap_is_left = false;          // between the bound of a relaxation and the solution
  bool program = false;              // whether the problem relaxes a quadratic program
  bool maxcut = false;               // whether that program is the maximum cut of a graph
  std::vector<std::string> names{};  // of the solution's entries, if they have any
  bool sparse = false;               // whether the solution is a loading vector
  std::optional<LpReport> lp{};
  std::vector<std::string> notes{};
};

struct SeparationReport {
  double value, depth, density;
  Index rank;
  std::vector<Index> support;  // from 1
  bool exact;
  sgcut::Matrix separator;
};

void print_summary(const SolveReport& report);
void print_json(const SolveReport& report);
void print_json(const SeparationReport& report);
void print_json(const sgcut::VerdictWithValue& verdict, sgcut::Sense sense);

}  // namespace cli
