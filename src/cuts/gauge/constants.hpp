// This file defines the constants of the convergence analysis (Section 5.2 of the paper).
#pragma once

#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"

namespace sgc {

enum class Norm { frobenius, spectral };

// This returns L(φ): the largest dual norm of a separator. For a caller's gauge in the Frobenius
// norm, it returns an upper bound.
double lipschitz_constant(const Gauge& gauge, Norm norm, Index order);

// This returns α(A), the largest norm at trace 1 in the cone of this width. The width is 1 for LP,
// 2 for SOC, or any m.
double cone_size(Index width, Norm norm, Index order);

// This returns the natural logarithm of N^ε, the most rounds that Algorithm 1 can take (Lemma 5.1).
double log_termination_bound(const Gauge& gauge, Index width, Norm norm, Index order, double trace,
                             double tolerance);

}  // namespace sgc
