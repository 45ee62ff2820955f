// A sparse solve follows the central path of a program's sparse relaxation, and proves what it
// finds about the program itself. It solves a convex program, and bounds any other. Both the search
// and a plain solve use it.
#pragma once

#include <memory>
#include <optional>

#include "base/deadline.hpp"
#include "base/gap.hpp"
#include "base/types.hpp"
#include "engines/interior/approach.hpp"
#include "engines/interior/formulation.hpp"
#include "methods/result.hpp"
#include "model/solution.hpp"
#include "proof/curve.hpp"
#include "relax/conic/conic_prover.hpp"
#include "relax/conic/sparse_relaxation.hpp"
#include "relax/program_subject.hpp"
#include "relax/structure/folded_rows.hpp"

namespace sgc {

class SparseSolve {
 public:
  // The subject must outlive it, and have a root. Nothing large is allocated before the first step.
  SparseSolve(const ProgramSubject& subject, Convexity convexity, const Deadline& deadline);

  const SparseRelaxation& relaxation() const { return relaxation_; }
  const Formulation& formulation() const { return *formulation_; }
  bool is_exact() const;

  // The solve is optimal once the bound is within the gap of a solution, or else of the
  // relaxation's value. A bound past the cutoff ends it too. The last step proves whatever it can.
  Status step(double gap, double cutoff, bool last, const Deadline& deadline);
  // This proves the last step's bound, if that can be done in time.
  void conclude(const Deadline& deadline);

  // Values are those of sign × objective. The argument gives the bound, or shows infeasibility.
  double bound() const { return bound_; }
  const ArgumentPtr& argument() const { return argument_; }
  const Multipliers& multipliers() const { return multipliers_; }
  const PartialPoint& point() const { return point_; }  // It goes with the multipliers.
  double estimate() const { return approach_ ? approach_->bound_side().value : not_a_number; }
  // This is the value of the relaxation's point, once that is feasible.
  double relaxed_value() const { return relaxed_value_; }
  const std::optional<Solution>& solution() const { return solution_; }
  const std::optional<Curve>& curve() const { return curve_; }
  // The objective's terms have about this size, as for a GapRule.
  double size() const { return size_; }

 private:
  PartialPoint current_point() const;
  std::optional<Solution> solution_at(const PartialPoint& point) const;
  bool prove(PartialPoint point, double wanted, bool empty, const Deadline& deadline);
  Status review(double gap, double cutoff, bool last, const Deadline& deadline);
  Status give_up(const Deadline& deadline);
  std::optional<Curve> find_ray(const Deadline& deadline) const;

  const ProgramSubject& subject_;
  SparseRelaxation relaxation_;
  FoldedRows rows_;
  std::shared_ptr<const Formulation> formulation_;
  std::optional<Approach> approach_;
  ConicProver prover_;
  double size_ = 0;
  bool looked_unbounded_ = false;

  double bound_ = -infinity;
  ArgumentPtr argument_;
  Multipliers multipliers_;
  PartialPoint point_;
  double relaxed_value_ = not_a_number;
  std::optional<Solution> solution_;
  std::optional<Curve> curve_;
};

}  // namespace sgc
