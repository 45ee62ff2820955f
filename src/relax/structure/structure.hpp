// This file defines what a model's rows and bounds amount to, whoever built it. It is found once
// for each run, and only guides the methods: no proof rests on it.
#pragma once

#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/domain.hpp"
#include "relax/structure/constraint.hpp"
#include "relax/structure/diagonal_form.hpp"
#include "relax/structure/folded_rows.hpp"

namespace sgc {

// This is an index whose diagonal entry is fixed at a positive value, as the 1 in [1 xᵀ; x X]. The
// rest of its row is the border.
struct Corner {
  Index index;
  double value;
};

// This is a border whose entries all have ranges that say how large they are.
struct Box {
  std::vector<Range> sides;  // Each index has one range.
  // This is a point inside the sides that roughly meets the linear rows, if that is far from their
  // middle, as on a simplex. Otherwise it is empty.
  Vector typical;
  // This holds for each index the row or bound that reads (xᵢ − middle)² ≤ constant, its ceiling.
  // The list is empty unless every index has one.
  std::vector<Constraint> ceilings;
  bool fixed_diagonal = false;  // If so, the corner is an index like any other, as in max-cut.
  bool stated = false;          // The block is [1 xᵀ; x X] by the caller's own bounds.
};

// This is a vector u with X u = 0 on every feasible X, so that X lies on a face of the cone.
struct NullVector {
  // The row, plus corner_term × the corner's entry, is factor × the form that it stands for.
  struct Equation {
    Index row;
    double factor;
    double corner_term = 0;
  };

  SparseVector u;
  std::vector<Equation> equations;  // There is one for each entry of X u, or one for uᵀX u.

  bool squared() const { return equations.size() == 1; }
};

struct BlockStructure {
  std::optional<Corner> corner;
  std::optional<Box> box;
  std::optional<Index> trace_row;  // This row is a multiple of the block's trace.
  std::vector<NullVector> face;
  bool only_diagonal = true;  // Zeroing the entries off the diagonal breaks no row or bound.
};

// This is one block that allows trace 1, with an ℓ1 bound of at least 1, as in sparse PCA.
struct SparseForm {
  bool pure;  // The trace is fixed, and nothing else constrains the block.
};

struct Structure {
  Structure(const Problem& problem, const Domain& domain);

  FoldedRows rows;
  std::vector<BlockStructure> blocks;
  std::optional<SparseForm> sparse_form;
  std::optional<DiagonalForm> diagonal_form;
};

// This is a problem with all that is known before a method starts.
struct Presolved {
  explicit Presolved(const Problem& model, const Deadline& deadline = Deadline())
      : problem(model), domain(model, deadline), structure(model, domain) {}

  const Problem& problem;
  const Domain domain;
  const Structure structure;
};

}  // namespace sgc
