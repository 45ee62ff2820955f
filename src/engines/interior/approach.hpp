// An approach follows the central path of a formulation, and says in the problem's own terms how
// near it has come. What counts as solved, and what is proved, is for its caller to say.
#pragma once

#include <memory>
#include <optional>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/interior/formulation.hpp"
#include "engines/interior/path_following.hpp"
#include "model/partial_point.hpp"
#include "proof/semidefinite/certifier.hpp"

namespace sgc {

class Approach {
 public:
  using Side = PathFollowing::Side;

  // This fails if the memory is not there.
  Approach(std::shared_ptr<const Formulation> formulation, const Deadline& deadline);

  const Formulation& formulation() const { return *formulation_; }
  // The objective's terms have about this size, as for a GapRule.
  void step(double size, const Deadline& deadline);
  // This starts again without the objective, to find any point or to show that there is none.
  void drop_objective(const Deadline& deadline);
  bool has_objective() const { return weight_ != 0; }
  void keep_margin(double cost) { engine_->keep_margin(cost); }

  // The two sides' values are those of the problem's minimisation.
  const Side& point_side() const { return point_side_; }
  const Side& bound_side() const { return bound_side_; }
  // The error is the largest of the residuals and of the relative gap, which has this unit.
  double error() const { return error_; }
  double unit() const { return unit_; }
  // This returns whether more steps are of no use.
  bool has_ended() const;
  bool looks_infeasible() const;
  bool looks_unbounded() const;
  // This is the time of the last step, or a guess at that of the first.
  double step_seconds() const { return step_seconds_; }

  // Folded slacks are zero in the point.
  PartialPoint point() const;
  Multipliers multipliers() const;

 private:
  void start(StandardForm form, const Deadline& deadline);
  void measure(double size);

  std::shared_ptr<const Formulation> formulation_;
  const Embedding& embedding_;
  std::optional<PathFollowing> engine_;
  double weight_ = 1;  // The objective is multiplied by this.
  bool is_constant_;   // This says whether the objective is constant.
  double step_seconds_;
  Side point_side_{}, bound_side_{};
  double error_ = infinity;
  double unit_ = 1;

  struct Records {
    double distance = infinity, error = infinity, residual = infinity, smallness = infinity;
    // This residual alone falls while a sparse problem's multipliers grow.
    double point_residual = infinity;
    Index steps = 0;
    Index improved_at = 0;
    bool is_stuck = false;
  } records_;
};

}  // namespace sgc
