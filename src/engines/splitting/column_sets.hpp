// These are the sets that the splitting iteration projects the scaled columns on: the cone of each
// block, or else its box, the bounds of the scalars, and an ℓ1 ball for a second copy of a block.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/splitting/face.hpp"
#include "linalg/l1_ball.hpp"
#include "linalg/psd_projector.hpp"
#include "model/range.hpp"
#include "relax/structure/catalogue.hpp"

namespace sgc {

class ColumnSets {
 public:
  struct BlockCone {
    PsdProjector projector;
    Range trace;
    std::optional<Index> trace_row;  // The projection enforces this row.
    std::optional<Face> face{};
  };
  struct Ball {
    Index block;
    Index first;  // The block's second copy starts here in the state.
    L1Ball projector;
  };

  // This marks the constraints that the projections enforce as held.
  explicit ColumnSets(Catalogue& catalogue);

  // This counts the columns and their second copies.
  Index size() const { return size_; }
  // This returns how many copies each column has.
  Vector copies() const;
  void project(View v, MutableView z, Precision precision, const Deadline& deadline);
  bool last_is_psd() const;

  // This returns the least that yᵀz can be over the sets, for the multipliers y = z − v of the last
  // projection.
  double least_product(View v, View z) const;

  std::span<const BlockCone> cones() const { return cones_; }
  std::span<const Ball> balls() const { return balls_; }

 private:
  const Problem& problem_;
  std::vector<BlockCone> cones_;  // Either every block has a cone, or none has.
  std::vector<Ball> balls_;
  std::vector<Index> scalars_;
  // The scalars have boxes if there are cones, and else every column has.
  std::vector<Range> boxes_;
  Index size_;
  Vector confined_;
};

}  // namespace sgc
