#include "cuts/oracle/clique_cuts.hpp"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/square_roots.hpp"

namespace sgc {

// The columns of Cholesky's factor whose patterns nest make one cut.
std::vector<CutPtr> clique_cuts(const CutPtr& cut) {
  std::vector<Entry> entries;
  Vector values;
  cut->for_each([&](Index i, Index j, double value) {
    entries.push_back({i, j});
    values.push_back(value);
  });
  const SquareRoots roots = square_roots(cut->order(), entries, values, Deadline());
  std::vector<CutPtr> cuts;
  for (auto first = roots.begin(), last = first; first != roots.end(); first = last) {
    Support support;
    for (const Nonzero& entry : *first) support.push_back(entry.index);
    const auto is_within = [&](const SparseVector& root) {
      return std::ranges::includes(support, root, {}, {}, &Nonzero::index);
    };
    last = std::find_if_not(first, roots.end(), is_within);
    Matrix factor(std::ssize(support), last - first), part;
    for (auto root = first; root != last; ++root) {
      for (const auto [i, value] : *root)
        factor(std::ranges::lower_bound(support, i) - support.begin(), root - first) = value;
    }
    outer_product(factor, part);
    mirror(part);
    cuts.push_back(std::make_shared<Cut>(Cut::checked(cut->order(), std::move(support), part)));
  }
  return cuts.size() > 1 ? cuts : std::vector{cut};
}

}  // namespace sgc
