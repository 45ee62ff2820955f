// This file defines level-2 and level-3 operations, in single or double precision. Empty operands
// are fine.
#pragma once

#include "base/types.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

// This computes c = A B, for a symmetric A given by its upper triangle.
template <class Real>
void symmetric_times(const Dense<Real>& a, const Dense<Real>& b, Dense<Real>& c);

// This computes c = alpha A B + beta c.
template <class Real>
void times(const Dense<Real>& a, const Dense<Real>& b, Dense<Real>& c, Real alpha = 1,
           Real beta = 0);

// This computes c = Aᵀ B.
template <class Real>
void transposed_times(const Dense<Real>& a, const Dense<Real>& b, Dense<Real>& c);

// This computes the upper triangle of c = F Fᵀ.
template <class Real>
void outer_product(const Dense<Real>& f, Dense<Real>& c);

// This computes the upper triangle of c −= A Bᵀ + B Aᵀ.
void subtract_symmetric_product(const Matrix& a, const Matrix& b, Matrix& c);

// This computes y = A x, for a symmetric A given by its upper triangle.
void symmetric_times(const Matrix& a, View x, MutableView y);

// These compute y = Aᵀ x, and y += alpha A x.
void transposed_times(const Matrix& a, View x, MutableView y);
void add_times(double alpha, const Matrix& a, View x, MutableView y);

// This overwrites the upper triangle with R, where RᵀR = A. It returns false if A is not positive
// definite.
template <class Real>
bool cholesky(Dense<Real>& a);

// This overwrites [A B] with [R R⁻ᵀB], where A is square. It returns false if A is not positive
// definite.
bool eliminate_rows(Matrix& panel);
// This computes c = Uᵀ W, where W is A from column `first` on, and U is the first `count` columns
// of W.
void column_products(const Matrix& a, Index first, Index count, Matrix& c);

// This overwrites b with (RᵀR)⁻¹ b.
void cholesky_solve(const Matrix& r, MutableView b);

// This overwrites b with R⁻ᵀ b if `transposed`, and else with R⁻¹ b.
void triangular_solve(const Matrix& r, bool transposed, MutableView b);
// This overwrites B with R⁻ᵀ B.
void transposed_triangular_solve(const Matrix& r, Matrix& b);
// This overwrites R with both triangles of (RᵀR)⁻¹.
void cholesky_inverse(Matrix& r);
// This computes c = A Bᵀ.
void times_transposed(const Matrix& a, const Matrix& b, Matrix& c);

// A window is a part of a matrix whose columns are `stride` apart.
struct Window {
  const double* values;
  Index rows, columns, stride;
};
// This computes c = keep × c − A B, where c's columns follow each other.
void subtract_product(Window a, Window b, double keep, double* c);
// This overwrites a square matrix with the orthogonal one that is nearest to it.
void make_orthogonal(Matrix& a);

Index blas_threads();
void set_blas_threads(Index count);

}  // namespace sgc
