// What the interior-point engine solves: a pair of conic programs,
//
//   min ⟨C, X⟩ + fᵀu  with  A X + F u = b,  X ⪰ 0,      max bᵀy  with  Z = C − A* y ⪰ 0,  Fᵀy = f,
//
// where X has semidefinite blocks and a diagonal one.
#pragma once

#include <cstdint>
#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"

namespace sgc {

// An entry of row `row`'s symmetric matrix, with i ≤ j. The value multiplies Xᵢⱼ once.
struct Coefficient {
  std::int32_t row, i, j;
  double value;
};

struct ConeBlock {
  Index order;
  std::vector<Coefficient> costs{};
  std::vector<Coefficient> entries{};
};

struct Column {
  double cost;
  SparseVector entries;
};

struct StandardForm {
  Vector b;
  std::vector<ConeBlock> blocks;
  std::vector<Column> signs;  // the diagonal block
  std::vector<Column> frees;

  Index rows() const { return std::ssize(b); }
};

// An X, a Z or a change of either. The diagonal block comes last, as one column.
using Blocks = std::vector<Matrix>;

struct Pair {
  Blocks x, z;
  Vector y, u;
};

}  // namespace sgc
