// This file minimises ⟨S, X⟩ over S ∈ K ∩ B_φ for a cone K that is known by its projection: a
// sparsity pattern (Section 4.2 of the paper) or a caller's own cone (Remark 3.4). There is no
// closed form.
#pragma once

#include <functional>

#include "base/deadline.hpp"
#include "cuts/gauge/gauge.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

struct SeparatorCone {
  // This overwrites a symmetric matrix with its projection.
  std::function<void(Matrix&)> project;
  // This says whether K is the positive semidefinite part of the set projected on, which then holds
  // I.
  bool within_psd = false;
};

struct ConeSeparator {
  Matrix matrix;     // The matrix S lies in K ∩ B_φ, up to rounding.
  double value = 0;  // The value is ⟨S, X⟩, which is at most 0.
  bool converged = false;
};

ConeSeparator separate_over_cone(const Gauge& gauge, const SeparatorCone& cone, const Matrix& point,
                                 const Deadline& deadline);

}  // namespace sgc
