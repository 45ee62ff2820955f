// What users store and open again: certificates and sets of cuts. Every later release must read
// what an earlier one wrote, so a change of format takes a new version. See docs/formats.md.
#pragma once

#include "base/output_file.hpp"
#include "io/scanner.hpp"
#include "method/result.hpp"

namespace sgc {

void write_cuts(std::span<const BlockCut> cuts, const std::string& path);
// Every cut is proved valid again.
std::vector<BlockCut> read_cuts(const Source& source);

void write_certificate(const Problem& problem, const Result& result, const std::string& path);

struct Verdict {
  Status status = Status::unsolved;  // infeasible or unbounded, unless the claim is a bound
  double claimed = not_a_number;     // in the caller's sense
  double proved = not_a_number;
  bool holds = false;
};

// Fails on a file that is broken or belongs to another problem.
Verdict verify_certificate(const Problem& problem, const Source& source);

// The parts that the two formats share.
void write_cut_list(OutputFile& file, std::span<const BlockCut> cuts);
std::vector<BlockCut> read_cut_list(Scanner& scanner);
void write_multipliers(OutputFile& file, const Multipliers& multipliers);
// They name only what the problem has.
Multipliers read_multipliers(Scanner& scanner, const Problem& problem);
void expect_keyword(Scanner& scanner, std::string_view keyword);
// Returns the version.
Index expect_version(Scanner& scanner, std::string_view kind, Index newest);
void expect_end(Scanner& scanner);

}  // namespace sgc
