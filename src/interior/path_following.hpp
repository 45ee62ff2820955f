// An infeasible primal–dual path-following method, with the direction of Helmberg, Kojima and
// Monteiro, and Mehrotra's predictor and corrector.
#pragma once

#include "interior/schur.hpp"

namespace sgc {

class PathFollowing {
 public:
  explicit PathFollowing(StandardForm form);
  PathFollowing(const PathFollowing&) = delete;
  PathFollowing& operator=(const PathFollowing&) = delete;

  // False if no step can be made.
  bool step(const Deadline& deadline);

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
  void normalise();
  void start();
  void measure();
  void apply(const Blocks& x, View u, double weight, Vector& rows) const;
  void subtract_adjoint(View y, Blocks& z) const;
  void find_direction(double target, const Blocks* correction, Pair& direction) const;
  Blocks primal_change(const Blocks& z, double target, const Blocks* correction) const;
  void refine(Pair& direction) const;
  bool move(const Pair& direction);

  StandardForm form_;
  Vector row_factors_;
  double primal_unit_ = 1;  // of b
  double dual_unit_ = 1;    // of C
  double order_ = 0;        // of all blocks together
  Schur schur_{form_};
  Blocks costs_;
  Pair now_;
  Blocks x_factors_, z_factors_, inverse_;
  Vector primal_residual_, free_residual_;
  Blocks dual_residual_;
};

}  // namespace sgc
