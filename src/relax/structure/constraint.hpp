// This file defines the name of a constraint that an engine may hold, stable from one solve to the
// next.
#pragma once

#include <compare>
#include <cstdint>

#include "base/types.hpp"

namespace sgc {

enum class Kind : std::uint8_t {
  row,         // of the problem, by identifier
  bound,       // on an entry, by column
  trace,       // by block
  sum,         // Xᵢᵢ + Xⱼⱼ + 2 Xᵢⱼ ≥ 0 of the LP cone, by the column of Xᵢⱼ
  difference,  // Xᵢᵢ + Xⱼⱼ − 2 Xᵢⱼ ≥ 0
  minor,       // the 2 × 2 submatrix at Xᵢⱼ is positive semidefinite
  cut,         // by its number in the pool
};
inline constexpr int kind_count = 7;

struct Constraint {
  Kind kind;
  Index id;

  auto operator<=>(const Constraint&) const = default;  // NOLINT(modernize-use-nullptr)
};

}  // namespace sgc
