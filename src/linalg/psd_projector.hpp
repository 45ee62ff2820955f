// This file defines the projection of a sequence of nearby matrices on {X ⪰ 0, lower ≤ tr X ≤
// upper}.
#pragma once

#include "base/types.hpp"
#include "linalg/eigen.hpp"
#include "linalg/matrix.hpp"
#include "linalg/tracker.hpp"

namespace sgc {

enum class Precision {
  coarse,  // A projection may follow the last eigenvectors, in single precision.
  fine,    // A projection may follow them in double precision.
  exact,   // A projection decomposes the matrix.
};

class PsdProjector {
 public:
  explicit PsdProjector(Index order, double trace_lower = 0, double trace_upper = infinity)
      : order_(order), trace_lower_(trace_lower), trace_upper_(trace_upper) {}

  // Both matrices are in `svec` form. Without a trace limit the result is V + V₋, and V₋ is the
  // Frobenius separator at V.
  void project(View matrix, MutableView projection, Precision precision);

  // Call this for a sequence whose rank jumps, as it does when many cuts come at once.
  void expect_jumps() { least_guard_ = 12; }

  // This returns the multiple of the identity that the trace limits took off before the last
  // projection.
  double shift() const { return shift_; }
  // This returns whether the last projection is positive semidefinite by construction.
  bool last_is_psd() const { return sign_ > 0 || followed_ == 0; }

 private:
  void decompose(View matrix, MutableView projection, Precision precision);
  template <class Real>
  bool follow(Tracker<Real>& tracker, View matrix, MutableView projection);
  void weigh(View ascending);
  // This returns how many vectors are followed beyond the rank. More catch a growing rank sooner,
  // and cost time in every step.
  Index guard(Index rank) const { return least_guard_ + rank / 12; }

  Index order_;
  double trace_lower_, trace_upper_;
  Index least_guard_ = 3;
  double shift_ = 0;
  double sign_ = 1;  // This says which side of the spectrum is the small one.
  Vector weights_;   // These are the magnitudes of that side's eigenvalues, ascending.
  Precision tracking_ = Precision::exact;
  Index followed_ = 0;  // This counts the projections since the last decomposition.

  Matrix dense_, vectors_;
  SymmetricEigen eigen_;
  Tracker<float> coarse_;
  Tracker<double> fine_;
};

}  // namespace sgc
