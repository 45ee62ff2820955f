// On the relaxation of a program, the interior-point method can work on the sparse relaxation in
// its place. That is the program itself if it is convex.
#pragma once

#include <optional>

#include "methods/method.hpp"

namespace sgc {

// The lifting must describe the problem. A convex program always gets an offer, and another one
// only if its lifted variables fall into cliques that take no more work than `most_work`.
std::optional<Offer> offer_on_program(Run& run, double most_work, const Deadline& deadline);

}  // namespace sgc
