// This file defines the row families of a block [1 xᵀ; x X] with X = x xᵀ. Index 0 stands for the
// constant 1.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "base/approximate.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "model/row_family.hpp"
#include "relax/families/clique.hpp"

namespace sgc {

struct LiftedBlock {
  Index first;               // This is the block's first column.
  std::vector<Range> sides;  // Each index has one range.

  Index order() const { return std::ssize(sides); }
  bool in_unit_box(Index i) const { return i == 0 || sides[i] == Range{-1, 1}; }
  bool in_unit_box(const Clique& clique) const {
    return std::ranges::all_of(clique.literals(),
                               [&](Literal literal) { return in_unit_box(literal.index); });
  }
  // This gives the row of a clique that lies in the unit box.
  Range clique_row(const Clique& clique, std::vector<Term>& terms) const;
};

// This is a quadratic with rounded coefficients, on its way to becoming a row that holds despite
// them.
class LiftedRow {
 public:
  explicit LiftedRow(const LiftedBlock& block) : block_(block) {}

  void add(Index i, Index j, Approximate coefficient) {
    parts_.push_back({packed_index(i, j), coefficient});
  }
  // Given the range of the exact quadratic over the box, this gives the row's terms and range.
  Range finish(Range range, std::vector<Term>& terms);

 private:
  struct Part {
    Index entry;
    Approximate coefficient;
  };

  const LiftedBlock& block_;
  std::vector<Part> parts_;
};

inline RowMeaning meaning_of(const Clique& clique) {
  RowMeaning meaning{RowMeaning::Kind::clique};
  for (const auto [index, negated] : clique.literals())
    meaning.members[meaning.size++] = {index, negated};
  return meaning;
}

using FamilyPtr = std::shared_ptr<const RowFamily>;

// The product of any two factors is at least 0. A factor is one of the block's bounds, or one of
// `rows`, each a vector f with fᵀ(1, x) ≥ 0 on variables that have both bounds.
// Each has a source, which is a stored row, negated for its upper side.
FamilyPtr product_family(LiftedBlock block, std::vector<SparseVector> rows,
                         std::vector<Literal> sources);

// This returns the number of the factor that is an index's lower bound, or its upper one if it is
// negated. Row packed_index(a, b) of the family is the product of factors a and b.
inline Index bound_factor(Literal bound) { return 2 * bound.index - (bound.negated ? 1 : 2); }

// Three variables in [0, 1] have x y z + (1 − x)(1 − y)(1 − z) ≥ 0, whose cubic terms cancel, and
// the same with any one of them reflected.
FamilyPtr triangle_family(LiftedBlock block);

// This family has the cliques of five among the constant and the variables in [−1, 1]. A scan is a
// local search.
FamilyPtr pentagon_family(LiftedBlock block);

// An equality says that uᵀ(1, x) lies in [0, width], where rounding is all that keeps the width
// from being 0.
struct Equality {
  SparseVector u;
  double width = 0;
  Index row = -1;  // This row states the equality, which has −1 if it is a fixed variable.
};
// This family multiplies each equality by each index.
FamilyPtr face_family(LiftedBlock block, const std::vector<Equality>& equalities);

}  // namespace sgc
