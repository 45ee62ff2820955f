// This proves a sum of products convex, or as nearly so as rounding allows.
#pragma once

#include <optional>

#include "base/deadline.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/program.hpp"

namespace sgc {

// This returns λ, for each variable of one connected part, such that sign × part ≥ Σ λⱼ xⱼ²
// everywhere. A singular part may get a λ just below zero, and one that is plainly not convex gets
// nothing.
std::optional<SparseVector> curvature_of(const Form& part, double sign, const Deadline& deadline);

}  // namespace sgc
