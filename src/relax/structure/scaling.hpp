// This file defines the change of variables that the dense engines work in.
//
// A block becomes X = P Y Pᵀ, which keeps the cone, and Y is held as `svec`. P is diagonal, except
// that a block with a box may also be centred.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/types.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "relax/structure/centring.hpp"
#include "relax/structure/constraint.hpp"
#include "relax/structure/folded_rows.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {

struct BlockScaling {
  Vector factors;  // The factors are the diagonal of P.
  std::optional<Centring> centring{};
  bool boxed = false;    // The entries of Y are near 1.
  bool uniform = false;  // P is a multiple of I, so that tr X and Σ|Xᵢⱼ| keep their form.
  // These are the constraints that read Yᵢᵢ ≤ constant. The list is empty unless every index has
  // one.
  std::vector<Constraint> ceilings{};
};

class Scaling {
 public:
  Scaling(const Presolved& model, bool centre);

  std::span<const BlockScaling> blocks() const { return blocks_; }
  const BlockScaling& block(Index b) const { return blocks_[b]; }
  // This returns each column's value when its scaled one is 1, centring aside.
  View sizes() const { return sizes_; }
  // This returns the norm that the scaled solution is likely to have.
  double typical_length() const;

  // These rewrite a linear form in the scaled columns, and return the constant that centring
  // leaves.
  double scale_terms(std::vector<Term>& terms) const;
  double scale_form(MutableView form) const;
  void restore_point(View scaled, MutableView point) const;
  void scale_point(MutableView point) const;
  // These map a dual slack, whose corners stay in it, into the scaled columns and back.
  void scale_with_corners(MutableView form) const;
  void restore_with_corners(MutableView form) const;
  // These map a vector a of a form aᵀX b on one block, into the scaled columns and back.
  void scale_vector(Index b, MutableView a) const;
  void restore_vector(Index b, MutableView a) const;

  // This returns whether constants have been taken out, so that multipliers need `settle`.
  bool centred() const { return !corners_.empty(); }
  // This adds the multipliers of bounds that stand for those constants. With them, a dual slack in
  // the problem's columns, which is overwritten, becomes `unit` times the scaled one.
  void settle(MutableView slack, View scaled_slack, double unit, SparseVector& bounds) const;

 private:
  BlockScaling scale_block(const Block& block, const BlockStructure& structure, bool centre);
  void equilibrate(const FoldedRows& rows);
  void normalise_size(const Presolved& model);
  void update_sizes();

  const Problem& problem_;
  std::vector<Index> scalars_;
  std::vector<BlockScaling> blocks_;
  Vector sizes_;
  bool shifted_ = false;       // This says whether any origin has moved.
  std::vector<Term> corners_;  // These are the centred blocks' corners, ascending.
};

}  // namespace sgc
