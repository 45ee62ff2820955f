// This file defines a block that rows confine to a face of the cone, X U = 0.
//
// Such a block has no interior point, and an iteration that met the rows one by one would creep. So
// the projection enforces them all, and their multipliers are made afterwards. Matrices come and go
// in `svec` form, in the scaled columns.
#pragma once

#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/catalogue.hpp"

namespace sgc {

class Face {
 public:
  // This marks the rows of the block's face as held.
  Face(Catalogue& catalogue, Index block);

  // This gives the part of a matrix on the face, less enough off it that a projection on the cone,
  // to a trace of at least `trace`, stays there.
  void confine(View matrix, double trace, MutableView confined);
  // This makes a dual slack definite off the face, and appends `unit` times the multipliers that do
  // so. They cost nothing, since the rows' sides are zero.
  void support(MutableView slack, double unit, Multipliers& multipliers) const;

 private:
  bool extend_basis(Vector u);
  void cancel(MutableView slack, double unit, Multipliers& multipliers) const;
  void credit(const NullVector::Equation& equation, double multiplier, Multipliers& result) const;
  Vector scaled(const NullVector& vector) const;

  const Catalogue& catalogue_;
  Index block_;
  // These vectors are independent, and those that are not squared come first.
  std::vector<const NullVector*> vectors_;
  Matrix basis_;                  // This is the orthonormal Q of U = Q R.
  std::vector<Vector> triangle_;  // These are the columns of R.
  Matrix matrix_, image_;
};

}  // namespace sgc
