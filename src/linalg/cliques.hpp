// A matrix of which only some entries matter can be made semidefinite if and only if each clique of
// a chordal graph on those entries is (Grone, Johnson, Sá and Wolkowicz).
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

// Each clique ascends. What one shares with all those before it lies within one of them.
using Cliques = std::vector<std::vector<Index>>;

// This returns cliques that hold every index and these entries. Two neighbours are merged where
// that lowers the sum of cost(order, indices that no earlier clique has).
Cliques find_cliques(Index order, std::span<const Entry> entries,
                     const std::function<double(Index, Index)>& cost);

// This returns V, with as many columns as the largest clique has indices at most, such that V Vᵀ
// has entry(i, j) within each clique. That holds as nearly as the cliques are semidefinite.
Matrix complete_factor(Index order, const Cliques& cliques,
                       const std::function<double(Index, Index)>& entry);

// This fills in a symmetric matrix that is definite within each clique, so that its determinant is
// largest. It stops at a clique that is not.
void complete_definite(Matrix& matrix, const Cliques& cliques);

}  // namespace sgc
