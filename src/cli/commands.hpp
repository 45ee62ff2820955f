// This file defines the subcommands, each a function from its arguments to an exit status.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sgcut/sgcut.hpp"

namespace cli {

using sgcut::Index;

enum ExitStatus { finished = 0, failed = 1, bad_input = 2 };

// These are options of the library's table that were given, by name.
using Settings = std::map<std::string, std::string>;

struct SolveArguments {
  std::string file;
  Settings settings;
  Index threads = 1;
  bool global = false;
  std::string resume_file, start_file;
  bool from_proximal = false;
  bool solve_lp = false;
  bool json = false;
  std::string lp_file, sdpa_file, certificate_file, solution_file, trace_file, plot_file;
};

struct SeparateArguments {
  std::string file;
  std::string gauge = "2";
  std::string rank = "all";
  std::vector<Index> support;
  std::optional<Index> max_support;
  std::string pattern_file;
  Index seed = 0;
  bool json = false;
};

struct CompareArguments {
  std::vector<std::string> files;
  Settings settings;
  std::vector<std::string> cones{"lp"};
  std::vector<std::string> gauges{"1", "2", "inf"};
  std::vector<std::string> ranks{"all", "90%"};
  Index threads = 1;
  double time_limit = 10;
  bool flip_sense = false;
  std::string csv_file, plot_file;
};

struct VerifyArguments {
  std::string file, certificate_file;
  Settings settings;
  bool json = false;
};

struct GenerateArguments {
  std::string kind;
  Index size = 100;
  double density = 0.5;
  Index seed = 0;
  std::string output_file;
};

int solve(const SolveArguments& arguments);
int search(const SolveArguments& arguments);
// The words are the stub, -AMPL, and any options.
int solve_for_ampl(std::span<const std::string> words);
int separate(const SeparateArguments& arguments);
int compare(const CompareArguments& arguments);
int verify(const VerifyArguments& arguments);
int generate(const GenerateArguments& arguments);

}  // namespace cli
