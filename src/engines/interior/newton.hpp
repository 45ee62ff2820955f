// This finds the Newton direction at one point, which on the blocks is that of Helmberg, Kojima and
// Monteiro:
//
//   A ΔX + F Δu + P Δy = r,   A* Δy + ΔZ = R,   FᵀΔy = h,
//   ΔX = target Z⁻¹ − X − sym((X ΔZ + correction) Z⁻¹).
#pragma once

#include "base/types.hpp"
#include "engines/interior/metric.hpp"
#include "engines/interior/standard_form.hpp"
#include "engines/interior/system.hpp"

namespace sgc {

struct Residuals {
  Vector rows;    // This is r.
  Element slack;  // This is R.
  Vector frees;   // This is h.
};

// A direction removes these shares of the two sides' residuals.
struct Shares {
  double primal, dual;
};

struct Aim {
  Shares removal;
  double target = 0;
  const Pair* predictor = nullptr;  // The predictor's term of second order is the correction.
  // A direction that misses its equations by more than this is refined.
  double harmless_miss = infinity;
};

class Newton {
 public:
  // The system must have been factorised for the metric.
  Newton(const StandardForm& form, System& system, const Metric& metric)
      : form_(form), system_(system), metric_(metric) {}

  Pair direction(const Residuals& residuals, const Aim& aim) const;

 private:
  // These take r, the flat part of R, and h, end to end.
  void subtract_effect(const Pair& direction, Vector& sides) const;
  void solve(const Vector& sides, Pair& direction) const;
  void refine(const Vector& sides, double harmless, Pair& direction) const;

  const StandardForm& form_;
  System& system_;
  const Metric& metric_;
};

}  // namespace sgc
