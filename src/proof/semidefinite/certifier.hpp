// This file turns multipliers into a rigorous bound. Nothing here trusts the method that found the
// multipliers.
//
// For any y, W and U, and Z = C − Aᵀy − W − U, a feasible X has
//   ⟨C, X⟩ = yᵀAX + ⟨W, X⟩ + ⟨U, X⟩ + ⟨Z, X⟩,
// and the four terms are bounded by the row ranges, the entry bounds, −max|U| Σ|Xᵢⱼ| and
// λ_min(Z) tr X. A scalar pays its reduced cost times a bound, unless free_scalars.hpp settles it.
// Products in the objective give way to their tangent at a centre, and to their curvature about it.
// Everything is for the minimisation of sign × objective.
#pragma once

#include <vector>

#include "base/rounded.hpp"
#include "base/types.hpp"
#include "cuts/oracle/cut.hpp"
#include "linalg/sparse_floor.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/column_map.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/block_slack.hpp"
#include "proof/semidefinite/domain.hpp"
#include "proof/semidefinite/free_scalars.hpp"

namespace sgc {

// Any values are allowed, as long as each list ascends and names what the problem has.
struct Multipliers {
  SparseVector rows;      // This is y, by row identifier. A positive one prices the lower side.
  SparseVector bounds;    // This is W, by column. Scalars need none.
  SparseVector l1;        // This is U, by column.
  SparseVector floors;    // Some blocks have a guess just under λ_min(Z), which may be zero.
  SparseVector centre{};  // The scalars of the objective's products have a centre, by column.

  // This keeps the storage.
  void clear() {
    for (SparseVector* list : {&rows, &bounds, &l1, &floors, &centre}) list->clear();
  }
};

struct BlockCut {
  Index block;
  CutPtr cut;

  // This appends the terms of ⟨S, X⟩.
  void append_terms(const Problem& problem, std::vector<Term>& terms) const {
    const Block& owner = problem.blocks()[block];
    cut->for_each([&](Index i, Index j, double value) {
      terms.push_back({owner.column(i, j), i == j ? value : 2 * value});
    });
  }
};

class Certifier {
 public:
  // This fails if the objective is not convex.
  Certifier(const Problem& problem, const Domain& domain);

  // This returns a number that no feasible objective value is below, or −∞.
  double prove_bound(const Multipliers& multipliers, const Deadline& deadline = Deadline(),
                     Effort effort = Effort::search);
  // This returns whether the multipliers prove that nothing is feasible.
  bool prove_infeasible(const Multipliers& multipliers, const Deadline& deadline = Deadline());

  // This returns the bound that the multipliers give on the constant 0.
  double prove_on_zero(const Multipliers& multipliers, const Deadline& deadline = Deadline());
  // This returns Z for the objective, or with `empty` for the constant 0. It proves nothing.
  const ColumnMap<RoundedSum>& slacks_of(const Multipliers& multipliers, bool empty);
  // These give the slack of the last proof, and a floor under the spectrum of each of its blocks.
  const ColumnMap<RoundedSum>& slacks() const { return slacks_; }
  View floors() const { return floors_; }
  // This returns the column that kept the last bound from being finite, or −1.
  Index obstacle() const { return obstacle_; }

  // This returns Z of each block, shifted to be positive semidefinite: the one cut that carries the
  // bound. A block for which that is zero has none.
  std::vector<BlockCut> aggregated_cuts(const Multipliers& multipliers);

 private:
  double prove(const Multipliers& multipliers, double weight, Effort effort,
               const Deadline& deadline);
  double charge_slacks(RoundedSum bound, const Multipliers& multipliers, double weight,
                       bool ignores_bounds, Effort effort, const Deadline& deadline);
  void start_slacks(const Multipliers& multipliers, double weight);
  void price(const Multipliers& multipliers, double weight, RoundedSum& bound);
  void price_products(const SparseVector& centre, RoundedSum& bound);
  void price_scalar(Index column, Range cost, const SparseVector* centre, RoundedSum& bound);
  void price_scalars(const FreeScalars::Change& change, const SparseVector* centre,
                     RoundedSum& bound);
  double prove_floor(Index b, const Multipliers& multipliers, Effort effort,
                     const Deadline& deadline);
  void charge(RoundedSum& bound, Range range, double multiplier, Index column);

  const Problem& problem_;
  const Domain& domain_;
  SparseVector curvature_;  // This is the objective's curvature, by column.
  ColumnMap<RoundedSum> slacks_;
  BlockSlack block_slack_;
  FreeScalars free_scalars_;
  std::vector<Term> terms_;
  Vector floors_;
  Index obstacle_ = -1;
};

// This returns whether multipliers whose lists ascend name only what the problem has.
bool fits(const Multipliers& multipliers, const Problem& problem);

// This returns max |Uᵢⱼ| over a block, rounded up.
double l1_multiplier(const Block& block, const SparseVector& l1);

}  // namespace sgc
