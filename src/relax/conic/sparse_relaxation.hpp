// Convex parts stay as they are: in the objective as products, and in a row as a cone. So the
// sparse relaxation of a convex program is the program. The variables of all other products are
// lifted into one block [1 yᵀ; y Y], with McCormick's rows for the products that occur.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/axis.hpp"
#include "model/partial_point.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "relax/conic/convexity.hpp"

namespace sgc {

// An envelope says that (1 ± yᵢ)(1 ± yⱼ) is not negative, for two variables of the program. With i
// = j that is the variable's ceiling, which is an equation if it has two values.
struct Envelope {
  Index i, j;
  bool i_negated, j_negated;
};

// Scalar j is the program's variable j, unless that is lifted. Row k is the program's row k, and
// the envelopes follow. The problem minimises sign × objective.
class SparseRelaxation {
 public:
  // The program must outlive the relaxation, and the box must hold an optimum.
  SparseRelaxation(const Program& program, const Bounds& box, Convexity convexity,
                   const Deadline& deadline);

  const Problem& problem() const { return problem_; }
  const Convexity& convexity() const { return convexity_; }
  // The variable at place k is index k + 1 of block 0.
  std::span<const Index> lifted() const { return convexity_.lifted; }
  bool is_lifted(Index variable) const { return indices_[variable] > 0; }
  const Axis& axis(Index variable) const { return axes_[indices_[variable] - 1]; }
  std::span<const Envelope> envelopes() const { return envelopes_; }

  // This returns the program's variables at a point.
  Vector variables(const PartialPoint& point) const;
  // This returns V with V Vᵀ = [1 xᵀ; x X] over the lifted variables, in the program's own units.
  Matrix lifted_factor(const PartialPoint& point) const;
  // This returns one standard deviation of the variables along the direction in which they vary
  // most.
  Vector widest_deviation(const PartialPoint& point) const;

 private:
  struct Lifted {
    std::vector<Term> terms;
    double constant = 0;
    Form convex{};  // These products are not lifted.
  };
  struct Cone {
    Index block;
    double height;  // The height is the value of b in ‖u‖² ≤ a b.
    std::vector<SparseVector> members;
  };

  void add_block();
  Lifted lift(const Form& form, double sign) const;
  void add_row(const Form& form, Range given, const Deadline& deadline);
  void add_envelope(Envelope envelope);
  void add_envelopes();
  void tie_members(const Cone& cone);

  const Program& program_;
  const Bounds& box_;
  Convexity convexity_;
  Problem problem_;
  std::vector<Index> indices_;  // Each variable has its index in the block here, or 0.
  std::vector<Axis> axes_;
  std::vector<Envelope> envelopes_;
  std::vector<Cone> cones_;  // The cones wait here until their members are tied.
};

}  // namespace sgc
