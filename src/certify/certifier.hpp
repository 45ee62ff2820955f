// Multipliers in, rigorous bound out. Nothing here trusts the method that found the multipliers.
//
// For any y, W and U, and Z = C − Aᵀy − W − U, a feasible X has
//   ⟨C, X⟩ = yᵀAX + ⟨W, X⟩ + ⟨U, X⟩ + ⟨Z, X⟩,
// and the four terms are bounded by the row ranges, the entry bounds, −max|U| Σ|Xᵢⱼ| and
// λ_min(Z) tr X. Everything is for the minimisation of sign × objective.
#pragma once

#include "certify/domain.hpp"
#include "certify/rounded.hpp"
#include "linalg/eigenvalue_floor.hpp"
#include "oracle/cut.hpp"

namespace sgc {

struct Multipliers {
  Vector rows;    // y, by row identifier; a positive one prices the lower side
  Vector bounds;  // W, by column; those of scalars are not needed
  Vector l1;      // U, by column; empty if no block has an ℓ1 bound
  Vector floors;  // of each block: a guess just under λ_min(Z), or NaN

  // Sizes everything for a problem, with all multipliers zero.
  void reset(const Problem& problem);
};

struct BlockCut {
  Index block;
  CutPtr cut;
};

class Certifier {
 public:
  Certifier(const Problem& problem, const Domain& domain) : problem_(problem), domain_(domain) {}

  // A number that no feasible objective value is below, or −∞.
  double prove_bound(const Multipliers& multipliers, const Deadline& deadline = Deadline());
  // Whether the multipliers prove that nothing is feasible.
  bool prove_infeasible(const Multipliers& multipliers, const Deadline& deadline = Deadline());

  // The column that kept the last bound from being finite, or −1.
  Index obstacle() const { return obstacle_; }

  // Z of each block, shifted to be positive semidefinite: the one cut that carries the bound. A
  // block for which that is zero has none.
  std::vector<BlockCut> aggregated_cuts(const Multipliers& multipliers);

 private:
  double prove(const Multipliers& multipliers, double weight, const Deadline& deadline);
  void price(const Multipliers& multipliers, double weight, RoundedSum& bound);
  void load_slack(const Block& block);
  void charge(RoundedSum& bound, Range range, double multiplier, Index column);

  const Problem& problem_;
  const Domain& domain_;
  std::vector<RoundedSum> slacks_;
  Matrix slack_;
  EigenvalueFloor floor_;
  Index obstacle_ = -1;
};

// max |Uᵢⱼ| over a block, rounded up.
double l1_multiplier(const Block& block, View l1);

}  // namespace sgc
