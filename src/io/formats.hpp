// The readers and writers of problems; docs/formats.md describes the formats.
#pragma once

#include "io/source.hpp"
#include "lp/compact_lp.hpp"
#include "method/options.hpp"
#include "quadratic/solution.hpp"

namespace sgc {

// What a reader decided or changed, in words for the user.
using Notes = std::vector<std::string>;

// From the options, the file's name and its shape: a value of the option `format`, or "table".
std::string_view choose_format(const Source& source, const Options& options);

// A quadratic program gives its relaxation.
Problem read_problem(const Source& source, const Options& options, Notes& notes);
// Fails on a file that holds anything else.
Program read_program(const Source& source, const Options& options, Notes& notes);

Program read_lp(const Source& source, Notes& notes);
Program read_mps(const Source& source, Notes& notes);
Program read_qplib(const Source& source);
Program read_graph(const Source& source, Notes& notes);
Problem read_boxqp(const Source& source, Notes& notes);
Problem read_sdpa(const Source& source, bool lmi, Notes& notes);
Problem read_cbf(const Source& source, Notes& notes);

struct NamedMatrix {
  Matrix values;
  std::vector<std::string> names;  // empty if the file has none
};

// `format` is "covariance", "observations" or "auto".
NamedMatrix read_covariance(const Source& source, std::string_view format, bool standardise,
                            Notes& notes);

void write_sdpa(const Problem& problem, const std::string& path);
// In CPLEX LP format, or in free MPS if the name ends in ".mps" or ".mps.gz".
void write_lp(const CompactLp& master, const std::string& path);

// A line with the value, and then a name and a value on each line.
void write_solution(const Problem& problem, const Solution& solution, const std::string& path);
std::string solution_name(const Problem& problem, const Solution& solution, Index j);

}  // namespace sgc
