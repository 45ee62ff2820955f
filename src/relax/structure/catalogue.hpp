// This file defines every constraint that a dense engine must meet, of which it holds only a
// working set: the problem's rows, families and bounds, the starting cone and the pool of cuts. A
// scan finds those that a point violates.
#pragma once

#include <array>
#include <span>
#include <unordered_set>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/constraint.hpp"
#include "relax/structure/scaling.hpp"

namespace sgc {

// An engine keeps a block in X ⪰ 0 itself, or in a starting cone (Section 5.1 of the paper).
enum class Cone { semidefinite, lp, soc };

struct Violation {
  Constraint constraint;
  double amount;  // It is measured in scaled columns, for a row of unit norm.
};

class Catalogue {
 public:
  Catalogue(const Presolved& model, Cone cone);

  const Problem& problem() const { return problem_; }
  const Domain& domain() const { return model_.domain; }
  const Structure& structure() const { return model_.structure; }
  const FoldedRows& rows() const { return rows_; }
  const Scaling& scaling() const { return scaling_; }
  Cone cone() const { return cone_; }
  // These are the costs of the minimisation, for every column.
  View costs() const { return costs_; }

  // This returns the terms and the range of any constraint but a minor.
  Range expand(Constraint constraint, std::vector<Term>& terms) const;
  // This returns the columns of Xᵢᵢ, Xᵢⱼ and Xⱼⱼ.
  std::array<Index, 3> minor_columns(Index column) const;
  // This appends a multiplier to a certificate. Those of the cone and the cuts are left inside Z.
  static void credit(Constraint constraint, double multiplier, Multipliers& multipliers);

  static bool generated(Constraint constraint) {
    return constraint.kind == Kind::row && is_generated(constraint.id);
  }

  // This returns whether a constraint is in the working set, or is enforced in another way.
  bool held(Constraint constraint) const {
    return generated(constraint) ? held_generated_.contains(constraint.id)
                                 : flags(constraint.kind)[constraint.id] != 0;
  }
  void hold(Constraint constraint, bool held = true);
  // This returns whether the problem has the constraint, which may be one of an earlier solve.
  bool exists(Constraint constraint) const;

  // This returns the constraints that are not held, and that a point or a ray misses by more than
  // `tolerance`. Of a family it gives only the worst.
  std::vector<Violation>& scan(View point, double tolerance, const Deadline& deadline,
                               bool ray = false);
  // This returns what the last scan found.
  std::vector<Violation>& violations() { return violations_; }

  // A cut keeps its number when others leave the pool, whose places then stay empty.
  Index add_cut(BlockCut cut);
  std::span<const BlockCut> pool() const { return pool_; }
  Index pool_entries() const { return pool_entries_; }
  // This drops the cuts that have been out of the working set for more than this many calls.
  void age_pool(Index most_idle);

 private:
  const std::vector<char>& flags(Kind kind) const { return held_[static_cast<int>(kind)]; }
  void report(Constraint constraint, double amount);
  void scan_block(Index b, View point, bool ray);
  void scan_families(View point, const Deadline& deadline);
  void scan_cone(const Block& block, View point);

  const Presolved& model_;
  const Problem& problem_;
  const FoldedRows& rows_;
  Cone cone_;
  Scaling scaling_;
  Vector costs_;
  Vector row_lengths_;
  std::array<std::vector<char>, kind_count> held_;
  std::unordered_set<Index> held_generated_;
  Matrix matrix_;
  std::vector<BlockCut> pool_;
  std::vector<Index> idle_;
  Index pool_entries_ = 0;
  std::vector<Violation> violations_;
  double tolerance_ = 0;
};

// This keeps the `count` largest violations.
void keep_worst(std::vector<Violation>& violations, Index count);

}  // namespace sgc
