#include "linalg/cliques.hpp"

#include <algorithm>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "base/memory.hpp"
#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/eigen.hpp"
#include "linalg/kernels.hpp"
#include "linalg/sparse_symmetric.hpp"
#include "linalg/supernodes.hpp"

namespace sgc {

// The patterns of the supernodes of a Cholesky factor are such cliques.
Cliques find_cliques(Index order, std::span<const Entry> entries,
                     const std::function<double(Index, Index)>& cost) {
  const Supernodes nodes(pattern_of(order, entries), Supernodes::Zeros::none, order);
  std::vector<Index> indices(order);
  for (Index i = 0; i < order; ++i) indices[nodes.positions()[i]] = i;
  // Each supernode's pivots include those of the supernodes that it has taken in.
  Cliques pivots(nodes.count());
  const auto shared = [&](Index node) { return nodes.pattern(node).subspan(nodes.pivots(node)); };
  for (Index node = 0; node < nodes.count(); ++node) {
    for (const Index position : nodes.pattern(node).first(nodes.pivots(node)))
      pivots[node].push_back(indices[position]);
  }
  Cliques cliques;
  for (Index node = 0; node < nodes.count(); ++node) {
    const auto cost_with = [&](Index of, Index more) {
      const Index own = std::ssize(pivots[of]) + more;
      return cost(own + std::ssize(shared(of)), own);
    };
    std::vector<Index>& own = pivots[node];
    const Index parent = nodes.parent(node);
    if (parent >= 0 &&
        cost_with(parent, std::ssize(own)) < cost_with(parent, 0) + cost_with(node, 0)) {
      pivots[parent].insert(pivots[parent].end(), own.begin(), own.end());
      own = {};
      continue;
    }
    for (const Index position : shared(node)) own.push_back(indices[position]);
    std::ranges::sort(own);
    cliques.push_back(std::move(own));
  }
  std::ranges::reverse(cliques);
  return cliques;
}

// Each clique has a factor of its own, which is turned to agree with the rows that are known.
Matrix complete_factor(Index order, const Cliques& cliques,
                       const std::function<double(Index, Index)>& entry) {
  Index widest = 1;
  for (const auto& clique : cliques) widest = std::max(widest, std::ssize(clique));
  Matrix whole = with_memory({sizeof(double) * real(order * widest), "the primal matrix's factor"},
                             [&] { return Matrix(order, widest); });
  std::vector<char> known(order);
  Index rank = 1;
  for (const std::vector<Index>& clique : cliques) {
    const Index size = std::ssize(clique);
    Matrix part(size, size);
    for (Index b = 0; b < size; ++b) {
      for (Index a = 0; a <= b; ++a) part(a, b) = part(b, a) = entry(clique[a], clique[b]);
    }
    Matrix own = positive_factor(std::move(part));
    rank = std::max(rank, own.columns());
    Matrix padded(size, rank), before(size, rank), turn;
    std::ranges::copy(own.values(), padded.data());
    for (Index k = 0; k < rank; ++k) {
      for (Index a = 0; a < size; ++a) before(a, k) = whole(clique[a], k);
    }
    transposed_times(padded, before, turn);
    make_orthogonal(turn);
    times(padded, turn, own);
    for (Index a = 0; a < size; ++a) {
      if (std::exchange(known[clique[a]], 1) != 0) continue;
      for (Index k = 0; k < rank; ++k) whole(clique[a], k) = own(a, k);
    }
  }
  whole.resize(order, rank);
  return whole;
}

// A new index is, given those that its clique shares, independent of all others so far.
void complete_definite(Matrix& matrix, const Cliques& cliques) {
  std::vector<char> is_known(matrix.rows());
  std::vector<Index> known, shared, fresh, others;
  Matrix factor;
  Vector weights, column(matrix.rows());
  for (const std::vector<Index>& clique : cliques) {
    shared.clear();
    fresh.clear();
    for (const Index i : clique) (std::exchange(is_known[i], 1) != 0 ? shared : fresh).push_back(i);
    others = known;
    std::erase_if(others, [&](Index i) { return std::ranges::binary_search(clique, i); });
    principal_submatrix(matrix, shared, factor);
    if (!cholesky(factor)) return;
    for (const Index j : fresh) {
      weights.clear();
      for (const Index i : shared) weights.push_back(matrix(i, j));
      cholesky_solve(factor, weights);
      std::ranges::fill(column, 0);
      for (Index k = 0; k < std::ssize(shared); ++k)
        add_scaled(weights[k], matrix.column(shared[k]), column);
      for (const Index i : others) matrix(i, j) = matrix(j, i) = column[i];
      known.push_back(j);
    }
  }
}

}  // namespace sgc
