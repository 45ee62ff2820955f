// This file leads from the command's flags to the library's handles.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands.hpp"

namespace cli {

// This returns the library's options, which are fetched once.
const std::vector<sgcut::OptionInfo>& known_options();

// This returns the program of a file without its relaxation, or nothing if the file is a pipe, or
// if it or the settings speak of a semidefinite problem. It prints the reader's notes, and stores
// them in `notes` if that is given.
std::optional<sgcut::Program> read_program(const std::string& path, const Settings& settings,
                                           std::vector<std::string>* notes = nullptr);

sgcut::Problem read_problem(const std::string& path, const Settings& settings,
                            std::vector<std::string>* notes = nullptr);

void configure(sgcut::Solver& solver, const Settings& settings);

void configure(sgcut::Search& search, const Settings& settings);

// OpenBLAS's threads wait by spinning, and on a busy machine that can cost a factor of ten. So the
// command uses one unless it is asked for more.
void choose_threads(const sgcut::ProblemRef& problem, Index most);

}  // namespace cli
