// These are the two tests of the rule `sparse`, on a dense matrix. The judge runs them on what an
// argument leaves, and a search over supports on its own matrix, so both mean the same by a pass.
#pragma once

#include <span>

#include "base/types.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

// The form is xᵀAx on the live variables. The first of them are eliminated, and of the others,
// which are open, at most `room` are not zero.
struct LiveForm {
  const Matrix& matrix;  // Its entries are finite, and its diagonal is not read.
  std::span<const Index> live;
  View diagonal;  // This is the diagonal of the live variables, rounded down.
  Index eliminated;
  Index room;
};

class ReducedForm {
 public:
  // A ratio may be too high by about this share. A larger tolerance is faster.
  explicit ReducedForm(double tolerance) : tolerance_(tolerance) {}

  // This takes the Schur complement on the open variables, and scales it to I + N. It returns false
  // unless the eliminated block is definite and the complement's diagonal is positive.
  bool reduce(const LiveForm& form);
  // After a failure this is the place in `live` of a variable that caused it, or else −1.
  Index culprit() const { return culprit_; }

  // If either ratio is at most 1, the form is not negative on any support. The weights are those
  // of the open variables, before they are scaled.
  double norm_ratio();
  double row_ratio(View weights);

  // Each open variable's row of N has this sum in the last test.
  const Vector& sums() const { return sums_; }
  // This returns the mean of the rows' ratios in the last test by rows, in which heavy weights
  // count most. No weights are likely to bring the largest ratio below it.
  double mean_row_ratio() const;
  // Each open variable has been scaled by this.
  const Vector& scales() const { return scales_; }

 private:
  double lifted(double ratio) const;

  double tolerance_;
  Index room_ = 0;
  Index culprit_ = -1;
  Matrix panel_;
  Matrix sizes_;  // These are the sizes of the entries of N.
  Vector scales_, sums_, row_, weights_;
};

}  // namespace sgc
