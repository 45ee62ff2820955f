// This file defines Douglas–Rachford splitting with Anderson acceleration. With M = [I; A] and K
// the product of the column sets and the row ranges, a step is
//
//   z = Π_K(v),   x = argmin cᵀx + ρ/2 ‖Mx − (2z − v)‖²,   v ← v + α (Mx − z),
//
// and ρ (z − v) holds the multipliers. Which rows A has, and what ρ is, are decided elsewhere.
//
// The products and triangles of a quadratic program change often, and would fill that step's
// factor. So there M = I, and x is the projection of 2z − v − c/ρ on the rows, which a sweep or two
// of Hildreth's method follow from step to step. Its multipliers take the place of the rows' part
// of v.
#pragma once

#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/splitting/column_sets.hpp"
#include "engines/splitting/least_squares.hpp"
#include "engines/splitting/objective.hpp"
#include "engines/splitting/row_sweeps.hpp"
#include "engines/splitting/working_rows.hpp"
#include "linalg/anderson.hpp"
#include "linalg/psd_projector.hpp"
#include "model/range.hpp"
#include "relax/structure/catalogue.hpp"

namespace sgc {

class Iteration {
 public:
  Iteration(Catalogue& catalogue, double rho);

  // This takes `count` steps, or fewer at the deadline.
  void run(Index count, Precision precision, const Deadline& deadline);
  // Earlier steps are plain ones, which are cheaper.
  void accelerate_from(Index step) { first_accelerated_ = step; }
  Index steps() const { return steps_; }

  const ScaledObjective& objective() const { return objective_; }
  void set_objective(ScaledObjective objective);
  double rho() const { return rho_; }
  // This keeps the point and the multipliers.
  void set_rho(double rho);

  const ColumnSets& sets() const { return sets_; }
  const WorkingRows& rows() const { return rows_; }
  void add_row(WorkingRow row, Terms terms, bool dense);
  void keep_rows(const std::vector<char>& kept);
  bool sweeps() const { return !least_squares_; }
  // This returns whether the next step needs a new factor, so that a further change of rows costs
  // nothing.
  bool rows_changed() const { return !factorised_; }

  // These give the part of the state for the column sets.
  View v() const { return View(v_).first(sets_.size()); }
  View z() const { return View(z_).first(sets_.size()); }
  // This gives the rows' part of z, which only a least-squares step uses.
  View row_z() const { return View(z_).subspan(sets_.size()); }
  // These set the state, before the first step.
  void place(View v, View z, double rho);
  void place_row(Index r, double offset);
  // This returns a row's multiplier over −ρ, as the state holds it.
  double row_offset(Index r) const {
    return least_squares_ ? v_[sets_.size() + r] - z_[sets_.size() + r] : lambda_[r];
  }

  double set_multiplier(Index k) const { return rho_ * (z_[k] - v_[k]); }
  double row_multiplier(Index r) const;
  // This gives c − Aᵀy − U.
  void dual_slack(Vector& slack) const;

 private:
  void evaluate(Precision precision, const Deadline& deadline);
  void project_rows();
  void solve_rows();
  void sweep_rows();

  const Problem& problem_;
  ColumnSets sets_;
  WorkingRows rows_;
  std::optional<LeastSquares> least_squares_;  // This is empty if the rows are swept.
  RowSweeps row_sweeps_{rows_};
  Anderson anderson_;
  ScaledObjective objective_;
  double rho_;
  Vector v_, z_, step_;  // Each holds the column sets, and then the rows.
  Vector x_, targets_, lambda_;
  bool factorised_ = false;
  bool evaluated_ = false;  // This says whether z and the step belong to v.
  Index steps_ = 0;
  Index first_accelerated_ = 0;
};

// This returns the time of a step that decomposes every block.
double decomposition_seconds(const Problem& problem);

}  // namespace sgc
