// Release 1.1 wrote the certificates of programs in version 2. This is the one user of the frozen
// code that they rest on. The readers begin after the first word of the line that names the
// program.
#pragma once

#include <optional>
#include <string_view>

#include "io/scanner.hpp"
#include "io/source.hpp"
#include "io/stored/verdict.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "proof/statement.hpp"
#include "proof/tree.hpp"

namespace sgc {

Verdict verify_old_root(const Program& program, Scanner& scanner, const Source& source);
Verdict verify_old_search(const Program& program, Scanner& scanner, const Source& source);
// This returns the tree of a search from release 1.1, with an argument of version 3 for each of its
// bounds.
Tree translate_old_search(const Statement& statement, Scanner& scanner, const Source& source);

// This returns the relaxation that release 1.1 would have built with these trace bounds, if it has
// this fingerprint.
std::optional<Problem> find_old_relaxation(const Program& program, const SparseVector& traces,
                                           std::string_view hash, Index version);

}  // namespace sgc
