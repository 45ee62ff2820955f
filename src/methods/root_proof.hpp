// The result of a plain solve of a program's relaxation becomes a proof about the program here.
#pragma once

#include <optional>

#include "methods/result.hpp"
#include "proof/curve.hpp"
#include "proof/tree.hpp"
#include "relax/program_subject.hpp"
#include "relax/relaxation.hpp"

namespace sgc {

// This returns a tree of one node, unless the result has no bound or too much of it would be lost.
std::optional<Tree> prove_root(const ProgramSubject& subject, const Instance& instance,
                               const Result& result, const Deadline& deadline = Deadline());
// This returns an exact ray, if the result is that of an unbounded linear program and one is found.
std::optional<Curve> prove_ray(const ProgramSubject& subject, const Instance& instance,
                               const Result& result);

}  // namespace sgc
