// This file defines the negative spectrum λ₋ of a point, as far as a separator needs it.
#pragma once

#include "base/types.hpp"
#include "linalg/eigen.hpp"
#include "linalg/lanczos.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

class NegativeSpectrum {
 public:
  // This finds the negative eigenpairs in [λ₁, window λ₁], `count` at most. Eigenvalues that
  // rounding could explain are not negative.
  void compute(const Matrix& point, Index count, double window, bool may_start_warm);

  // These return λ₋, largest first, and its eigenvectors.
  View magnitudes() const { return magnitudes_; }
  View vector(Index k) const { return vectors_.column(k); }
  Index order() const { return vectors_.rows(); }
  bool started_warm() const { return warm_; }

 private:
  bool start_warm(const Matrix& point, Index count);

  SymmetricEigen eigen_;
  WarmLanczos lanczos_;
  Vector values_, magnitudes_;
  Matrix vectors_;
  bool warm_ = false;
  Index pause_ = 0;  // This many more calls go without trying a warm start.
  Index failures_ = 0;
};

}  // namespace sgc
