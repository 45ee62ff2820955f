// These are the parts of the frozen relaxations.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/approximate.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/axis.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "model/row_family.hpp"
#include "proof/frozen/frozen.hpp"

namespace sgc::frozen {

// This carries bounds through the rows. A point that misses a row by less than its tolerance is not
// ruled out for being whole, and does not make a box empty: 0.1 x ≤ 0.3 allows x = 3.
class Tightening {
 public:
  explicit Tightening(const Program& program);

  // Both return false if the box holds no feasible point.
  bool tighten(Bounds& box, const MoveListener& listener = {}) const;
  // The box must have been tight until this variable's range changed.
  bool tighten_after(Index variable, Bounds& box, const MoveListener& listener = {}) const;

  bool stands_in_row(Index variable) const {
    return !rows_of_.empty() && !rows_of_[variable].empty();
  }

 private:
  class Pass;

  const Program& program_;
  std::vector<std::vector<Index>> rows_of_;  // of each variable
};

// This returns the least that sign × term can be in the box, or nothing if it has no lower bound.
std::optional<double> least_value(const Monomial& term, double sign, const Bounds& box);

// Where sign × form ≤ limit is a definite quadratic in its variables of products, this bounds
// those.
void bound_by_ellipsoid(const Program& program, Index row, double sign, Bounds& box,
                        const MoveListener& listener);

// This returns a box that holds some optimum, or nothing if the program is infeasible.
std::optional<Bounds> derive_box(const Program& program, const MoveListener& listener = {});

// Each point of the program in the box gives a point y that meets these rows, and whose value is no
// worse. Rounding is paid for in the ranges and the constant.
struct Chart {
  std::vector<Axis> axes;
  Form objective;
  double constant = 0;
  std::vector<QuadraticRow> rows;
};

// This returns whether a row's range is a point, but for the rounding that a change of variables
// has added.
bool is_equality(const Form& form, Range range);

// The plain chart has y = x.
Chart plain_chart(const Program& program, const Bounds& box);
// The unit chart maps each finite range to [−1, 1], and drops fixed variables. If rounding cannot
// be paid for, because it falls on a variable with no bound, it is the plain one.
Chart unit_chart(const Program& program, const Bounds& box);

// Each group ascends, and so do their first variables. A variable in none is a scalar.
std::vector<std::vector<Index>> group_into_blocks(const Chart& chart);

// A literal is an index with a sign.
struct Literal {
  Index index;
  bool negated;

  bool operator==(const Literal&) const = default;
  double sign() const { return negated ? -1 : 1; }
};

struct Clique {
  static constexpr int largest = 5;

  std::array<Literal, largest> storage{};
  int size = 0;

  std::span<Literal> literals() { return std::span(storage).first(size); }
  std::span<const Literal> literals() const { return std::span(storage).first(size); }
};

// Cliques of one size are numbered by the rank of their indices, which count from `first` and
// ascend, and then by their signs relative to the first.
Clique numbered_clique(Index number, int size, Index first);
// Of those on `count` indices, or 0 if that would overflow.
Index clique_count(Index count, int size);

struct LiftedBlock {
  Index first;               // column
  std::vector<Range> sides;  // of each index

  Index order() const { return std::ssize(sides); }
  bool in_unit_box(Index i) const { return i == 0 || sides[i] == Range{-1, 1}; }
  bool in_unit_box(const Clique& clique) const {
    return std::ranges::all_of(clique.literals(),
                               [&](Literal literal) { return in_unit_box(literal.index); });
  }
  // This gives the row of such a clique.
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
  // Given the range of the exact quadratic over the box, gives the row's terms and range.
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

// Three variables in [0, 1] have x y z + (1 − x)(1 − y)(1 − z) ≥ 0, whose cubic terms cancel, and
// the same with any one of them reflected.
FamilyPtr triangle_family(LiftedBlock block);

// This family has the cliques of five among the constant and the variables in [−1, 1]. A scan is a
// local search.
FamilyPtr pentagon_family(LiftedBlock block);

// uᵀ(1, x) lies in [0, width], where rounding is all that keeps the width from being 0.
struct Equality {
  SparseVector u;
  double width = 0;
  Index row = -1;  // that says so, unless it is a fixed variable
};
// This family multiplies each equality by each index.
FamilyPtr face_family(LiftedBlock block, const std::vector<Equality>& equalities);

}  // namespace sgc::frozen
