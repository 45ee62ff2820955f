// Hashes of a model's numbers. They catch a certificate that is given with the wrong file; no proof
// rests on them.
#pragma once

#include <string>

#include "model/problem.hpp"
#include "model/program.hpp"
#include "relax/relaxation.hpp"

namespace sgc {

// Of version 1, which runs over every column.
std::string dense_fingerprint(const Problem& problem);
std::string fingerprint(const Instance& instance);
std::string fingerprint(const Program& program);

}  // namespace sgc
