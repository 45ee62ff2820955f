// These functions find feasible points of rank one from a relaxed point. They are offered wherever
// a problem of one block has the shape for them, whoever built it.
#pragma once

#include <optional>

#include "base/deadline.hpp"
#include "base/random.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "model/solution.hpp"

namespace sgc {

// For one block [1 xᵀ; x X] with x in a box, this finds x by rounding and local search.
std::optional<Solution> round_to_box(const Problem& problem, View point, Index starts,
                                     Random& random, const Deadline& deadline);
// For one block of trace 1 with Σ|Xᵢⱼ| ≤ t, this finds a unit vector with at most t nonzeros.
std::optional<Solution> round_to_sparse(const Problem& problem, View point, Index starts,
                                        const Deadline& deadline);

// This returns the symmetric matrix C of a problem that is one block, for the minimisation.
Matrix cost_matrix(const Problem& problem);
// This returns the solution whose vector is `v` without its first `skipped` entries, if v vᵀ is
// feasible.
std::optional<Solution> rank_one_solution(const Problem& problem, View v, Index skipped);
// This returns the most by which a point with semidefinite blocks misses the problem's bounds and
// stored rows, if that is at most `tolerance` of the terms of each.
std::optional<double> small_violation(const Problem& problem, View point, double tolerance);

}  // namespace sgc
