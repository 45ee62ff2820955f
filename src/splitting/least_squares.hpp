// The rows that the splitting iteration holds, and its least-squares step over them:
//
//   x = argmin ½ Σ dⱼ (xⱼ − gⱼ)² + ½ Σ (aᵣᵀx − targetᵣ)² / softnessᵣ.
//
// Sparse rows go into one LDLᵀ factor that does not depend on ρ. Dense cuts stay out of it and are
// added by the Woodbury identity.
#pragma once

#include "linalg/sparse_factor.hpp"
#include "presolve/constraint.hpp"
#include "problem/problem.hpp"

namespace sgc {

// So small a softness makes an equality exact after one step of the method of multipliers, and so
// large a one keeps dependent equalities and the unpivoted factor harmless.
inline constexpr double equality_softness = 1e-6;

struct WorkingRow {
  Constraint constraint;  // a minor takes three rows, for Xᵢᵢ, Xᵢⱼ and Xⱼⱼ
  Range range;
  double factor;    // what the constraint was multiplied by
  Index first = 0;  // term, or column of the dense rows
  Index count = 0;  // of terms, or −1 if dense

  bool dense() const { return count < 0; }
  double softness() const { return range.fixed() ? equality_softness : 1; }
};

class LeastSquares {
 public:
  // `copies` holds d.
  explicit LeastSquares(Vector copies);

  Index size() const { return std::ssize(rows_); }
  const WorkingRow& operator[](Index r) const { return rows_[r]; }
  Index dense_entries() const { return std::ssize(dense_.values()); }

  void add(WorkingRow row, Terms terms, bool dense);
  void keep(const std::vector<char>& kept);
  // Needed after `add` or `keep`, before `solve`.
  void factorise(const Deadline& deadline);

  // Overwrites g with x, and gives λᵣ = (aᵣᵀx − targetᵣ) / softnessᵣ.
  void solve(MutableView x, View targets, MutableView lambda);

  double product(Index r, View x) const;
  // x += multiple × aᵣ.
  void add_row_to(Index r, double multiple, MutableView x) const;

 private:
  Terms terms(const WorkingRow& row) const { return Terms(terms_).subspan(row.first, row.count); }
  void solve_sparse(MutableView x, View targets, MutableView lambda);
  void divide_by_copies(MutableView x) const;
  void factorise_dense(const Deadline& deadline);

  Vector copies_;
  std::vector<WorkingRow> rows_;
  std::vector<Term> terms_;
  Matrix dense_;  // one row in each column

  std::vector<Index> touched_, sparse_rows_, dense_rows_;
  std::vector<Index> slots_;  // of each column among the touched, or −1
  SparseSymmetric system_;
  SparseFactor factor_;
  Matrix capacitance_;
  Vector unknowns_, trial_, dense_lambda_;
};

}  // namespace sgc
