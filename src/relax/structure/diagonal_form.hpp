// This file defines a problem whose constraints only fix or cap the diagonals of its blocks, as in
// max-cut.
//
// An index that no cost off the diagonal couples is a component of its own, and so a scalar. Such
// an index may be the slack of a cap.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/factored_point.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/account.hpp"
#include "relax/structure/folded_rows.hpp"

namespace sgc {

// This is a symmetric matrix with no diagonal, by rows.
struct Couplings {
  std::vector<Index> starts{0};
  std::vector<std::int32_t> neighbours;
  Vector weights;

  Index order() const { return std::ssize(starts) - 1; }
};

// The objective of the minimisation is constant + unit × (Σ couplingᵢⱼ vᵢ·vⱼ + Σ curvatureᵢ ‖vᵢ‖²),
// over vectors with leastᵢ ≤ ‖vᵢ‖ ≤ 1. A diagonal entry is its cap times ‖vᵢ‖².
struct DiagonalForm {
  struct Diagonal {
    Index column;
    Range range;
    double cost = 0;
    Account lower{}, upper{};
  };
  struct Slack {
    Index row;
    Term term;
  };

  Index order() const { return couplings.order(); }
  double objective(double value) const { return constant + unit * value; }
  // This makes the problem's multipliers from that of each ‖vᵢ‖², which is positive at its lower
  // side.
  Multipliers multipliers(View y) const;
  // This makes the point from the vectors, one in each column.
  FactoredPoint point(const Problem& problem, Matrix vectors) const;

  Couplings couplings;
  Vector curvature, least;
  double unit = 1;
  double constant = 0;

  std::vector<Diagonal> coupled;  // The coupled entries ascend by column.
  std::vector<Diagonal> single;   // These are the scalars and the other entries that are mentioned.
  std::vector<Slack> slacks;
};

std::optional<DiagonalForm> find_diagonal_form(const Problem& problem, const FoldedRows& rows);

}  // namespace sgc
