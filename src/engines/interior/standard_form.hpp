// The standard form is a pair of conic programs,
//
//   min ⟨C, X⟩ + fᵀu + ½ yᵀP y  with  A X + F u + P y = b,  X in the cone,
//   max bᵀy − ½ yᵀP y           with  Z = C − A* y in the cone,  Fᵀy = f,
//
// where the cone has semidefinite blocks, signs and second-order cones.
#pragma once

#include <cstdint>
#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/program.hpp"

namespace sgc {

// This is an entry of row `row`'s symmetric matrix, with i ≤ j. The value multiplies Xᵢⱼ once.
struct Coefficient {
  std::int32_t row, i, j;
  double value;
};

inline Coefficient coefficient_at(Index row, Index i, Index j, double value) {
  return {static_cast<std::int32_t>(row), static_cast<std::int32_t>(i),
          static_cast<std::int32_t>(j), value};
}

struct ConeBlock {
  Index order;
  std::vector<Coefficient> costs{};
  std::vector<Coefficient> entries{};
};

struct Column {
  double cost;
  SparseVector entries;

  double times(View y) const {
    double sum = 0;
    for (const auto [row, value] : entries) sum += value * y[row];
    return sum;
  }
};

// The first of these columns is at least the norm of the others.
struct SecondOrderCone {
  Index first;
  Index size;

  View of(View flat) const { return flat.subspan(first, size); }
  MutableView in(MutableView flat) const { return flat.subspan(first, size); }
};

struct StandardForm {
  Vector b;
  Form products;  // The products sum to ½ yᵀP y.
  std::vector<ConeBlock> blocks;
  std::vector<Column> flat;  // The signs come first, and then the members of the cones.
  std::vector<SecondOrderCone> cones;
  std::vector<Column> frees;

  Index rows() const { return std::ssize(b); }
  Index signs() const { return cones.empty() ? std::ssize(flat) : cones[0].first; }
};

using Blocks = std::vector<Matrix>;

// An element is an X, a Z or a change of either.
struct Element {
  Blocks blocks;
  Vector flat;
};

struct Pair {
  Element x, z;
  Vector y, u;
};

}  // namespace sgc
