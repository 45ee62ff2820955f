// This file defines the name of a constraint that an engine may hold, stable from one solve to the
// next.
#pragma once

#include <compare>
#include <cstdint>

#include "base/types.hpp"

namespace sgc {

enum class Kind : std::uint8_t {
  row,         // A row of the problem goes by its identifier.
  bound,       // A bound on an entry goes by its column.
  trace,       // A bound on a trace goes by its block.
  sum,         // The LP cone's Xᵢᵢ + Xⱼⱼ + 2 Xᵢⱼ ≥ 0 goes by the column of Xᵢⱼ.
  difference,  // The LP cone's Xᵢᵢ + Xⱼⱼ − 2 Xᵢⱼ ≥ 0 goes by that column too.
  minor,       // The 2 × 2 submatrix at Xᵢⱼ is positive semidefinite.
  cut,         // A cut goes by its number in the pool.
};
inline constexpr int kind_count = 7;

struct Constraint {
  Kind kind;
  Index id;

  auto operator<=>(const Constraint&) const = default;  // NOLINT(modernize-use-nullptr)
};

}  // namespace sgc
