// A quadratic program is the subject of a tree through its propagation and its relaxation.
#pragma once

#include <memory>

#include "proof/subject.hpp"
#include "relax/relaxation.hpp"

namespace sgc {

std::shared_ptr<const Subject> program_subject(std::shared_ptr<const Program> program);

// Returns the program that a search of the instance is about, or null if that is its semidefinite
// problem. It fails if the caller has changed a program's relaxation.
std::shared_ptr<const Program> searched_program(const Instance& instance);
std::shared_ptr<const Subject> subject_of(const Instance& instance);

}  // namespace sgc
