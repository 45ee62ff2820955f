// What users store and open again: certificates and sets of cuts. Every later release must read
// what an earlier one wrote, so a change of format takes a new version. See docs/formats.md.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/output_file.hpp"
#include "base/types.hpp"
#include "io/scanner.hpp"
#include "io/source.hpp"
#include "linalg/sparse_vector.hpp"
#include "methods/result.hpp"
#include "model/problem.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/tree.hpp"
#include "relax/relaxation.hpp"

namespace sgc {

void write_cuts(std::span<const BlockCut> cuts, const std::string& path);
// Every cut is proved valid again.
std::vector<BlockCut> read_cuts(const Source& source);

void write_certificate(const Instance& instance, const Result& result, const std::string& path);

struct Verdict {
  Status status = Status::unsolved;  // infeasible or unbounded, unless the claim is a bound
  double claimed = not_a_number;     // in the caller's sense
  double proved = not_a_number;
  double value = not_a_number;  // of its solution
  bool holds = false;
};

// Fails on a file that is broken or belongs to another problem.
Verdict verify_certificate(const Instance& instance, const Source& source);

void write_tree(const Instance& instance, const Tree& tree, const std::string& path);
struct ClaimedTree {
  Verdict claim;
  Tree tree;  // nothing in it is proved yet
};
// Returns nothing if the certificate is not that of a search.
std::optional<ClaimedTree> read_tree(const Instance& instance, const Source& source);

// The parts that the formats share.
inline constexpr Index newest_certificate = 2;
[[noreturn]] void refuse_stranger(const Source& source);
// An infinite bound claims infeasibility, or nothing.
void write_claim(OutputFile& file, double sign, double bound);
Verdict read_claim(Scanner& scanner, const Problem& problem);
void write_list(OutputFile& file, std::string_view keyword, const SparseVector& list);
// Its indices ascend, and are below `size`.
SparseVector read_list(Scanner& scanner, std::string_view keyword, Index size);
void write_cut_list(OutputFile& file, std::span<const BlockCut> cuts);
std::vector<BlockCut> read_cut_list(Scanner& scanner);
void write_multipliers(OutputFile& file, const Multipliers& multipliers);
Multipliers read_multipliers(Scanner& scanner);
void expect_keyword(Scanner& scanner, std::string_view keyword);
// Returns the version.
Index expect_version(Scanner& scanner, std::string_view kind, Index newest);
void expect_end(Scanner& scanner);

}  // namespace sgc
