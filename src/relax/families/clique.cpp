#include "relax/families/clique.hpp"

#include <cmath>

namespace sgc {
namespace {

constexpr Index tabulated = 512;

constexpr Index compute_choose(Index count, int size) {
  Index ways = 1;
  for (int k = 0; k < size; ++k) ways = ways * (count - k) / (k + 1);
  return ways;
}

constexpr auto binomials = [] {
  std::array<std::array<Index, tabulated>, Clique::largest + 1> table{};
  for (int size = 0; size <= Clique::largest; ++size) {
    for (Index count = 0; count < tabulated; ++count)
      table[size][count] = compute_choose(count, size);
  }
  return table;
}();

Index choose(Index count, int size) {
  return count < tabulated ? binomials[size][count] : compute_choose(count, size);
}

// This returns the largest count with at most this many ways.
Index most_to_choose_from(Index ways, int size) {
  Index step = tabulated / 2;
  while (choose(2 * step - 1, size) <= ways) step *= 2;
  Index count = 0;
  for (; step > 0; step /= 2) count += choose(count + step, size) <= ways ? step : 0;
  return count;
}

}  // namespace

Index clique_count(Index count, int size) {
  return std::pow(real(count), size) < 0x1p56 ? choose(count, size) << (size - 1) : 0;
}

Index clique_number(const Clique& clique, Index first) {
  Index rank = 0;
  Index signs = 0;
  for (int m = 0; m < clique.size; ++m) {
    rank += choose(clique.storage[m].index - first, m + 1);
    if (m > 0 && clique.storage[m].negated != clique.storage[0].negated)
      signs |= Index{1} << (m - 1);
  }
  return rank << (clique.size - 1) | signs;
}

Clique numbered_clique(Index number, int size, Index first) {
  Clique clique{.size = size};
  Index rank = number >> (size - 1);
  for (int m = size - 1; m >= 0; --m) {
    const Index index = m == 0 ? rank : most_to_choose_from(rank, m + 1);
    rank -= choose(index, m + 1);
    clique.storage[m] = {first + index, m > 0 && (number >> (m - 1) & 1) == 1};
  }
  return clique;
}

}  // namespace sgc
