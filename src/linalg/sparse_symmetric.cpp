#include "linalg/sparse_symmetric.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "base/types.hpp"

namespace sgc {

SparseSymmetric pattern_of(Index order, std::span<const Entry> entries) {
  std::vector<Index> ends(order + 1);
  for (const auto [i, j] : entries) ++ends[std::max(i, j) + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<Index> listed(entries.size());
  for (const auto [i, j] : entries) listed[ends[std::max(i, j)]++] = std::min(i, j);
  SparseSymmetric pattern;
  pattern.rows.reserve(entries.size() + order);
  pattern.starts.reserve(order + 1);
  std::vector<Index> last_seen(order, -1);
  for (Index j = 0, k = 0; j < order; ++j) {
    for (; k < ends[j]; ++k) {
      if (listed[k] != j && std::exchange(last_seen[listed[k]], j) != j)
        pattern.rows.push_back(listed[k]);
    }
    pattern.rows.push_back(j);
    pattern.end_column();
  }
  return pattern;
}

}  // namespace sgc
