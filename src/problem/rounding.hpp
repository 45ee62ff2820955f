// Feasible points of rank one from a relaxed point. They are offered wherever the model has the
// shape for them, whoever built it.
#pragma once

#include <optional>

#include "base/deadline.hpp"
#include "base/random.hpp"
#include "problem/problem.hpp"

namespace sgc {

struct Solution {
  Vector x;
  double value;  // in the caller's sense
};

// The block's trace row, if it has one: equal coefficients on its whole diagonal and nothing else.
std::optional<Index> find_trace_row(const Problem& problem, const Block& block);

// For one block [1 xᵀ; x X] with x in a box: x by rounding and local search, from this many starts.
std::optional<Solution> round_to_box(const Problem& problem, View point, Index starts,
                                     Random& random, const Deadline& deadline);

// For one block of trace 1 with Σ|Xᵢⱼ| ≤ t: a unit vector with at most t nonzeros.
std::optional<Solution> round_to_sparse(const Problem& problem, View point, Index starts,
                                        const Deadline& deadline);

// The solution whose vector is `v` without its first `skipped` entries, if v vᵀ is feasible.
std::optional<Solution> rank_one_solution(const Problem& problem, View v, Index skipped);

}  // namespace sgc
