#include "linalg/square_roots.hpp"

#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "base/memory.hpp"
#include "base/types.hpp"
#include "linalg/sparse_factor.hpp"
#include "linalg/sparse_symmetric.hpp"

namespace sgc {
namespace {

// The diagonal is raised by this share, so that a singular matrix has a factor.
constexpr double root_shift = 1e-12;

}  // namespace

SquareRoots square_roots(Index order, std::span<const Entry> entries, View values,
                         const Deadline& deadline) {
  const auto plan = std::make_shared<const FactorPlan>(pattern_of(order, entries));
  SparseFactor factor = with_memory({3 * plan->bytes, "a factor of a sparse matrix"},
                                    [&] { return SparseFactor(plan, order); });
  std::vector<Index> owners(order, -1);
  for (std::size_t k = 0; k < entries.size(); ++k) {
    const auto [i, j] = entries[k];
    factor.values()[factor.place(i, j)] = values[k] * (i == j ? 1 + root_shift : 1);
    for (const Index index : {i, j}) owners[factor.positions()[index]] = index;
  }
  factor.factorise(0, deadline);
  SquareRoots roots;
  factor.for_each_column([&](double pivot, std::span<const Index> positions, View column) {
    if (owners[positions[0]] < 0) return;
    SparseVector& root = roots.emplace_back();
    for (std::size_t k = 0; k < column.size(); ++k)
      root.push_back({owners[positions[k]], std::sqrt(pivot) * column[k]});
    consolidate(root);
  });
  return roots;
}

}  // namespace sgc
