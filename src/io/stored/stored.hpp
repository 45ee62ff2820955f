// Users store certificates and sets of cuts, and open them again. Every later release must read
// what an earlier one wrote, so a change of format takes a new version. See docs/formats.md.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/output_file.hpp"
#include "base/types.hpp"
#include "io/scanner.hpp"
#include "io/source.hpp"
#include "io/stored/verdict.hpp"
#include "linalg/sparse_vector.hpp"
#include "methods/result.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/tree.hpp"
#include "relax/relaxation.hpp"

namespace sgc {

void write_cuts(std::span<const BlockCut> cuts, const std::string& path);
// Every cut is proved valid again.
std::vector<BlockCut> read_cuts(const Source& source);

// A program gets a proof that stands alone, and any other problem the multipliers of its bound.
void write_certificate(const Instance& instance, const Result& result, const std::string& path);
void write_tree(const Instance& instance, const Tree& tree, const std::string& path);

// These take every version, and fail on a file that is broken or belongs to another problem.
Verdict verify_certificate(const Instance& instance, const Source& source);
Verdict verify_certificate(const std::shared_ptr<const Program>& program, const Source& source);
// This returns the tree of a certificate, with the bounds that it proves.
Tree read_tree(const Instance& instance, const Source& source);

// The formats share these parts.
[[noreturn]] void refuse_stranger(const Source& source);
// An infinite bound claims infeasibility, or nothing.
void write_claim(OutputFile& file, double sign, double bound);
Verdict read_claim(Scanner& scanner, double sign);
void write_list(OutputFile& file, std::string_view keyword, const SparseVector& list);
// The list's indices ascend, and are below `size`.
SparseVector read_list(Scanner& scanner, std::string_view keyword, Index size);
void write_cut_list(OutputFile& file, std::span<const BlockCut> cuts);
std::vector<BlockCut> read_cut_list(Scanner& scanner);
// Version 4 is version 2 with a centre among the multipliers, and a fingerprint that knows of cones
// and products. It is written only for a problem that needs it.
inline constexpr Index conic_version = 4;
bool needs_conic_version(const Problem& problem);
void write_multipliers(OutputFile& file, const Multipliers& multipliers, Index version);
Multipliers read_multipliers(Scanner& scanner, Index version);
void expect_keyword(Scanner& scanner, std::string_view keyword);
// This returns the version.
Index expect_version(Scanner& scanner, std::string_view kind, Index newest);
void expect_end(Scanner& scanner);

}  // namespace sgc
