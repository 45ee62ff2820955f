// A certificate of a quadratic program is a proof that stands alone; docs/proof.md defines it.
#pragma once

#include <string>

#include "io/source.hpp"
#include "io/stored/verdict.hpp"
#include "proof/curve.hpp"
#include "proof/statement.hpp"
#include "proof/tree.hpp"

namespace sgc {

inline constexpr Index proof_version = 3;

// The two readers check every step, and fail with the line and the cause if one breaks a rule, or
// if the proof's program is not this one. They use nothing but the folder `proof`.
Verdict verify_proof(const Statement& statement, const Source& source);
// The proof may mirror no variable but `mirrored`, and must split only variables.
Tree read_proof(const Statement& statement, Index mirrored, const Source& source);

void write_proof(const Statement& statement, const Tree& tree, const std::string& path);
void write_proof(const Statement& statement, const Curve& curve, const std::string& path);

}  // namespace sgc
