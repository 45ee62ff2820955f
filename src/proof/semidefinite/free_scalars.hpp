// This file lets a proof deal with scalars that have no bound.
//
// Such a scalar needs a reduced cost of exactly zero, which floating point never gives. But if
// their columns G have full rank, some change δ of the multipliers with ‖δ‖ ≤ ‖r‖ / σ_min(G)
// removes the residual r exactly. The proof never computes δ. It takes its length from every other
// margin.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "base/deadline.hpp"
#include "base/rounded.hpp"
#include "base/types.hpp"
#include "linalg/sparse_floor.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/column_map.hpp"
#include "proof/semidefinite/domain.hpp"

namespace sgc {

// A twin is a scalar without both bounds whose column and cost are exactly those of an earlier such
// scalar, or their negatives. This maps each twin to the earlier scalar and the sign. Modelling
// tools split a free variable so.
std::map<Index, Term> find_twins(const Problem& problem);

class FreeScalars {
 public:
  FreeScalars(const Problem& problem, const Domain& domain) : problem_(problem), domain_(domain) {}

  // The rows of a long chain imply bounds that grow with each link, until any rounding is ruinous.
  // This returns whether a free scalar has such bounds, which a proof may do better to ignore.
  bool has_vast_bounds(const ColumnMap<RoundedSum>& slacks) const;

  // This bounds what the change δ can do.
  struct Change {
    double cost = 0;                  // The rows' part of the bound falls by at most this.
    Vector blocks;                    // The spectrum of each block's slack moves this far.
    std::map<Index, double> scalars;  // The reduced cost of each other scalar moves this far.
    std::set<Index> settled;          // The reduced costs of these scalars become zero.
  };
  // This returns nothing if no such change can be proved to exist. The change is empty if none is
  // needed. A scalar of positive curvature needs none. A guess settles for a rough σ_min, if that
  // is quicker.
  std::optional<Change> settle(const SparseVector& y, const ColumnMap<RoundedSum>& slacks,
                               const SparseVector& curvature, bool ignores_bounds, Effort effort,
                               const Deadline& deadline);

 private:
  // This is a row whose multiplier moves by `weight` × its entry of δ.
  struct Movable {
    Index row;
    double weight;

    bool operator==(const Movable&) const = default;
  };

  std::set<Index> choose_columns(const ColumnMap<RoundedSum>& slacks, bool ignores_bounds);
  std::vector<Movable> choose_rows(const SparseVector& y, const ColumnMap<RoundedSum>& slacks,
                                   double least) const;
  bool is_vast(Index column) const;
  bool is_settled(Index column) const;
  bool is_curved(Index column) const { return value_at(*curvature_, column) > 0; }
  double prove_singular_value(const std::vector<Movable>& rows, Effort effort,
                              const Deadline& deadline);
  Change effects(const std::vector<Movable>& rows, const SparseVector& y, double length) const;

  const Problem& problem_;
  const Domain& domain_;
  const SparseVector* curvature_ = nullptr;  // This belongs to the call in hand.
  std::map<Index, Term> twins_;
  bool twins_known_ = false;
  // Each column of G has its position, and the power of two that scales it.
  std::map<Index, Term> columns_;
  // These describe the last G, which seldom changes.
  std::vector<Movable> known_rows_;
  std::set<Index> known_columns_;
  Effort known_effort_ = Effort::search;
  double singular_value_ = 0;
};

}  // namespace sgc
