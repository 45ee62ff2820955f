// For an odd number k of variables in [−1, 1], and any signs s, Σ sᵢ sⱼ yᵢ yⱼ ≥ (1 − k) / 2 over
// their pairs. The sum is linear in each variable, so it is least at a corner, and there
// (Σ sᵢ yᵢ)² ≥ 1. Three variables give a triangle inequality, and five a pentagonal one.
#pragma once

#include <array>
#include <span>
#include <utility>

#include "base/types.hpp"

namespace sgc {

// A literal is an index with a sign.
struct Literal {
  Index index;
  bool negated;

  bool operator==(const Literal&) const = default;
  double sign() const { return negated ? -1 : 1; }
};

struct Clique {
  static constexpr int largest = 5;

  std::array<Literal, largest> storage{};
  int size = 0;

  std::span<Literal> literals() { return std::span(storage).first(size); }
  std::span<const Literal> literals() const { return std::span(storage).first(size); }
  void add(Literal literal) { storage[size++] = literal; }
  void sort() {
    for (int m = 1; m < size; ++m) {
      for (int k = m; k > 0 && storage[k].index < storage[k - 1].index; --k)
        std::swap(storage[k], storage[k - 1]);
    }
  }
};

// Cliques of one size are numbered by the rank of their indices, which count from `first` and
// ascend, and then by their signs relative to the first.
Index clique_number(const Clique& clique, Index first);
Clique numbered_clique(Index number, int size, Index first);
// This returns the number of cliques on `count` indices, or 0 if that would overflow.
Index clique_count(Index count, int size);

}  // namespace sgc
