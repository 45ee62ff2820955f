// This is an infeasible primal–dual path-following method, with Mehrotra's predictor and corrector.
#pragma once

#include <memory>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/interior/equilibration.hpp"
#include "engines/interior/newton.hpp"
#include "engines/interior/standard_form.hpp"
#include "engines/interior/system.hpp"

namespace sgc {

class PathFollowing {
 public:
  // A proof will rest on X if `x_proves`, and else on Z.
  PathFollowing(StandardForm form, const SystemPlan& plan, bool x_proves, const Deadline& deadline);
  PathFollowing(const PathFollowing&) = delete;
  PathFollowing& operator=(const PathFollowing&) = delete;

  // This returns false if no step can be made.
  bool step(const Deadline& deadline);

  // From now on this keeps the side that proves away from the boundary, at about this cost to its
  // value.
  void keep_margin(double cost);

  // A side is the minimisation or the maximisation.
  struct Side {
    double value;
    double residual;  // The residual is relative to the side's data.
    double worth;     // The residual could have moved the value this far.
    // The growth is the value over its data. It is large if the other side is infeasible.
    double growth;
  };
  Side primal() const;
  Side dual() const;
  // This returns the point for the form as it was given.
  Pair pair() const;

 private:
  void start_by_least_squares(const Deadline& deadline);
  void measure();
  double mean_gap() const;
  Shares removal_for(double centring) const;
  Shares step_limits(const Pair& direction, double most) const;
  bool predict_and_correct(const Newton& newton);
  bool move(const Pair& direction, Shares removal);
  double advance(Element& element, Blocks& factors, const Element& change, double step) const;

  StandardForm form_;
  bool x_proves_;
  Equilibration equilibration_;
  std::unique_ptr<System> system_;
  Element costs_;
  Vector free_costs_;
  Pair now_;
  double degree_ = 1;  // The cone's degree is the trace of its identity.
  double first_mean_gap_ = 1;
  Blocks x_factors_, z_factors_;
  double x_margin_ = 0;  // The true X is the one here plus this times the identity.
  double z_margin_ = 0;
  Residuals residuals_;
  double slope_ = 0;         // This is ‖b − P y‖.
  double curved_value_ = 0;  // This is ½ yᵀP y.
  Shares left_{1, 1};        // These shares of the first residuals are left.
};

}  // namespace sgc
