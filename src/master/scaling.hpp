// The change of variables that the masters work in.
//
// A block becomes X = P Y Pᵀ, which keeps the cone, and Y is held as `svec`. P is diagonal, except
// that for a block [1 xᵀ; x X] with x in a box it may also centre that box on [−1, 1].
#pragma once

#include "certify/domain.hpp"
#include "master/constraint.hpp"
#include "master/folded_rows.hpp"

namespace sgc {

struct BlockScaling {
  Vector factors;     // the diagonal of P
  Index corner = -1;  // the index whose diagonal entry is fixed, if the block has a box
  double corner_value = 1;
  Vector shifts;  // the centre of the box, over the corner's value; empty if not centred
  // For each index the row or bound that reads Yᵢᵢ ≤ constant; empty unless every index has one.
  std::vector<Constraint> ceilings;
  bool uniform = false;  // P is a multiple of I, so that tr X and Σ|Xᵢⱼ| keep their form
};

class Scaling {
 public:
  Scaling(const Problem& problem, const Domain& domain, const FoldedRows& rows, bool centre);

  std::span<const BlockScaling> blocks() const { return blocks_; }
  const BlockScaling& block(Index b) const { return blocks_[b]; }
  // A column's value when its scaled one is 1, centring aside.
  View sizes() const { return sizes_; }

  // The corner columns of the centred blocks, ascending, with their scaled values.
  Terms corners() const { return corners_; }

  // Rewrites a linear form in the scaled columns. Centring puts a multiple of the corner into every
  // form, which would tie all rows to one entry; so that is taken out, and returned as a constant.
  double scale_terms(std::vector<Term>& terms) const;
  // The same for a dense form, whose corners stay.
  void scale_costs(MutableView costs) const;
  void restore_point(View scaled, MutableView point) const;

 private:
  void find_box(Index b, const Domain& domain, const FoldedRows& rows, bool centre);
  void equilibrate(const FoldedRows& rows);
  void normalise_size(const Domain& domain, const FoldedRows& rows);
  void update_sizes();

  const Problem& problem_;
  std::vector<BlockScaling> blocks_;
  Vector sizes_;
  std::vector<Term> corners_;
};

}  // namespace sgc
