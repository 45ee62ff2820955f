// This file defines the outer search of Section 4.2, which looks for supports I of size m that
// maximise φ°(λ₋(X_I)).
#pragma once

#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"
#include "cuts/oracle/cut.hpp"
#include "linalg/eigen.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

// This measures the violation that a support allows.
class SupportValue {
 public:
  explicit SupportValue(const Gauge& gauge) : gauge_(gauge) {}
  double operator()(const Matrix& point, const Support& support);
  // This gives the factor F of the optimal separator F Fᵀ on the support that was measured last.
  void factor(Matrix& result);

 private:
  const Gauge& gauge_;
  SymmetricEigen eigen_;
  Matrix part_;
  Vector y_, z_;
};

struct SupportQuery {
  Index size;
  Index count;       // This many supports are wanted.
  double threshold;  // The violation of each support must exceed this.
};

bool enumeration_is_affordable(Index order, Index size);

// This returns the best supports, best first, by enumeration with pruning.
std::vector<Support> enumerate_supports(const Gauge& gauge, const Matrix& point,
                                        const SupportQuery& query, const Deadline& deadline);

// This returns good and diverse supports, by truncated power iteration, swaps and deflation.
std::vector<Support> guess_supports(const Gauge& gauge, const Matrix& point,
                                    const SupportQuery& query, const Deadline& deadline);

}  // namespace sgc
