// This file defines hashes of a model's numbers. They catch a certificate that is given with the
// wrong file; no proof rests on them.
#pragma once

#include <string>
#include <string_view>

#include "base/types.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"

namespace sgc {

// The program is the one that the problem relaxes, or null.
std::string fingerprint(const Problem& problem, const Program* program, Index version);
std::string fingerprint(const Program& program);
// This returns whether a certificate of this version that names the hash speaks of the problem.
bool has_fingerprint(const Problem& problem, const Program* program, std::string_view hash,
                     Index version);

}  // namespace sgc
