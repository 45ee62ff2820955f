// This file declares the readers and writers of problems; docs/formats.md describes the formats.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/types.hpp"
#include "io/source.hpp"
#include "linalg/matrix.hpp"
#include "methods/compact_lp.hpp"
#include "methods/options.hpp"
#include "model/boxqp.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "relax/relaxation.hpp"

namespace sgc {

// Notes tell the user what a reader decided or changed.
using Notes = std::vector<std::string>;

// This gives a value of the option `format`, or "table", from the options and the file's name and
// shape.
std::string_view choose_format(const Source& source, const Options& options);

// A quadratic program gives its relaxation.
Instance read_problem(const Source& source, const Options& options, Notes& notes);
// A file that holds no quadratic program is an error.
Program read_program(const Source& source, const Options& options, Notes& notes);

Program read_lp(const Source& source, Notes& notes);
Program read_mps(const Source& source, Notes& notes);
Program read_nl(const Source& source, Notes& notes);
// `mirrored` is "true", "false" or "auto".
Program read_qplib(const Source& source, std::string_view mirrored, Notes& notes);
Program read_graph(const Source& source, Notes& notes);
BoxQp read_boxqp(const Source& source, Notes& notes);
Problem read_sdpa(const Source& source, bool lmi, Notes& notes);
Problem read_cbf(const Source& source, Notes& notes);

struct NamedMatrix {
  Matrix values;
  std::vector<std::string> names;  // The list is empty if the file has no names.
};

// `format` is "covariance", "observations" or "auto".
NamedMatrix read_covariance(const Source& source, std::string_view format, bool standardise,
                            Notes& notes);

void write_sdpa(const Problem& problem, const std::string& path);
// These two write CPLEX LP format, or free MPS if the name ends in ".mps" or ".mps.gz".
void write_lp(const CompactLp& master, const std::string& path);

void write_program(const Program& program, const std::string& path);
// This reads a name and a value from each line. A variable that the file leaves out is zero.
Vector read_solution(const Source& source, std::span<const std::string> names);
// This writes a line with the value, and then a name and a value on each line.
void write_solution(const Instance& instance, const Solution& solution, const std::string& path);
// This returns a name as a solution file has it.
std::string name_in_solution_file(std::string name);
std::string solution_name(const Instance& instance, const Solution& solution, Index j);

}  // namespace sgc
