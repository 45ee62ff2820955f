// The direction of Helmberg, Kojima and Monteiro at one point:
//
//   A ΔX + F Δu = r,   A* Δy + ΔZ = R,   FᵀΔy = h,
//   ΔX = target Z⁻¹ − X − sym((X ΔZ + correction) Z⁻¹).
#pragma once

#include "base/types.hpp"
#include "engines/interior/schur.hpp"
#include "engines/interior/standard_form.hpp"

namespace sgc {

struct Residuals {
  Vector rows;   // r
  Blocks slack;  // R
  Vector frees;  // h
};

class Newton {
 public:
  // The system must have been factorised for X and Z⁻¹.
  Newton(const StandardForm& form, const Schur& schur, const Blocks& x, const Blocks& inverse)
      : form_(form), schur_(schur), x_(x), inverse_(inverse) {}

  // The correction may be empty.
  Pair direction(const Residuals& residuals, double target, const Blocks& correction) const;

 private:
  // What a direction leaves of r and h, end to end.
  Vector miss(const Pair& direction, Vector rows, Vector frees) const;
  // Solves for Δy and Δu, and adds their part to ΔZ.
  void solve(View miss, Pair& direction) const;
  void refine(const Residuals& residuals, Pair& direction) const;

  const StandardForm& form_;
  const Schur& schur_;
  const Blocks& x_;
  const Blocks& inverse_;
};

}  // namespace sgc
