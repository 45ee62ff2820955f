// Certificates of versions 1, 2 and 4 hold the multipliers of a semidefinite problem, alone or at
// the nodes of a tree. The readers begin after the line that names the problem. In each, the
// program is the one that the problem relaxes, or null.
#pragma once

#include <string>

#include "base/types.hpp"
#include "io/scanner.hpp"
#include "io/stored/verdict.hpp"
#include "linalg/sparse_vector.hpp"
#include "methods/result.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "proof/subject.hpp"
#include "proof/tree.hpp"

namespace sgc {

void write_multiplier_file(const Problem& problem, const Program* program, const Result& result,
                           const std::string& path);
Verdict verify_multipliers(const Problem& problem, const Program* program, Scanner& scanner,
                           Index version);

void write_multiplier_tree(const Problem& problem, const Tree& tree, const std::string& path);
struct ClaimedTree {
  Verdict claim;
  Tree tree;  // Nothing in the tree is proved yet.
};
// A solution has `size` values.
ClaimedTree read_multiplier_tree(Scanner& scanner, double sign, Index size, Index version);
Verdict verify_tree(const RelaxedSubject& subject, ClaimedTree read);

// This returns the trace bound of each block that has one.
SparseVector trace_bounds(const Problem& problem);

}  // namespace sgc
