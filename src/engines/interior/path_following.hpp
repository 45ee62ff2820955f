// An infeasible primal–dual path-following method, with the direction of Helmberg, Kojima and
// Monteiro, and Mehrotra's predictor and corrector.
#pragma once

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/interior/newton.hpp"
#include "engines/interior/schur.hpp"
#include "engines/interior/standard_form.hpp"

namespace sgc {

class PathFollowing {
 public:
  // A proof will rest on X, or else on Z.
  PathFollowing(StandardForm form, bool x_proves);
  PathFollowing(const PathFollowing&) = delete;
  PathFollowing& operator=(const PathFollowing&) = delete;

  // Returns false if no step can be made.
  bool step(const Deadline& deadline);

  // From now on keeps that one away from the boundary, at about this cost to its value.
  void keep_margin(double cost);

  // Of the minimisation or the maximisation.
  struct Side {
    double value;
    double residual;  // relative to its data
    double worth;     // how far that could have moved the value
    double growth;  // of its value beside its data, which is large if the other side is infeasible
  };
  Side primal() const;
  Side dual() const;
  // For the form as it was given.
  Pair pair() const;

 private:
  // Of the two sides' residuals.
  struct Shares {
    double primal, dual;
  };

  void normalise();
  void measure();
  Shares removal_for(double centring) const;
  static Residuals share_of(Residuals residuals, Shares shares);
  bool predict_and_correct(const Newton& newton);
  bool move(const Pair& direction, Shares removal);

  StandardForm form_;
  bool x_proves_;
  Vector row_factors_;
  double primal_unit_ = 1;  // of b
  double dual_unit_ = 1;    // of C
  double order_ = 0;        // of all blocks together
  Schur schur_{form_};
  Blocks costs_;
  Pair now_;
  Blocks x_factors_, z_factors_;
  double x_margin_ = 0;  // the true X is the one here plus this times the identity
  double z_margin_ = 0;
  Residuals residuals_;
  Shares left_{1, 1};  // of the first residuals
};

}  // namespace sgc
