// This file moves the origin of a block [1 xᵀ; x X] into its box, and all that follows from that.
//
// With t the new origin, X = (I + t e꜀ᵀ) X′ (I + t e꜀ᵀ)ᵀ for the corner's index c. That puts a
// multiple of the corner into every linear form, which would tie all rows to one entry. So the
// corner is taken out of the forms as a constant, and its multiplier is settled at the end.
#pragma once

#include <algorithm>
#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {

class Centring {
 public:
  Centring(const Block& block, Corner corner, const Box& box);

  // This returns the diagonal scaling that goes with the move, under which the box is about [−1,
  // 1].
  const Vector& factors() const { return factors_; }
  // This returns whether the origin is the middle of the box, so that its ceilings read Yᵢᵢ ≤
  // constant.
  bool at_middle() const { return at_middle_; }
  bool shifts() const { return std::ranges::count(shifts_, 0) < std::ssize(shifts_); }
  // This returns the corner's column, and its value once scaled.
  Term corner() const {
    return {block_.column(corner_.index, corner_.index), emphasis_ * emphasis_};
  }

  // This returns the centring that undoes this one.
  Centring reversed() const;

  // This appends what a term in X adds to the same term in X′.
  void shift_term(Index i, Index j, double value, std::vector<Term>& terms) const;
  // This rewrites a dense form over all columns from X to X′.
  void shift_form(MutableView form) const;
  // This maps a point with all columns from X′ to X.
  void restore_point(MutableView point) const;
  // These map a vector a of a form aᵀX b, from X to X′ and back.
  void shift_vector(MutableView a) const;
  void restore_vector(MutableView a) const;

  // This adapts a scaled point, and its scaled dual slack, to the ranges that branching has
  // narrowed since `before`. It returns whether there are any.
  bool follow(const Centring& before, Matrix& point, Matrix& slack) const;

 private:
  Block block_;
  Corner corner_;
  double emphasis_;
  bool at_middle_;
  Vector shifts_;  // The shifts are the vector t.
  Vector factors_;
  Vector widths_;  // These are the widths of the box's sides.
};

// This is a range, in the coordinates in which the range before it was [−1, 1].
struct Narrowing {
  double centre;
  double half_width;
};
// This reads Y as the second moments of a distribution, and conditions it on index i lying in that
// range, which becomes its new [−1, 1]. The other variables follow this share of the way.
void condition(Matrix& y, Index corner, Index i, Narrowing narrowing, double following);

// This returns the scaling of a box whose origin stays where it is. With `symmetric`, the box is
// centred on that origin.
Vector box_factors(Corner corner, const Box& box, bool symmetric);

}  // namespace sgc
