// Douglas–Rachford splitting on a relaxation, with Anderson acceleration. With M = [I; A] and K the
// product of the column sets and the row ranges, a step is
//
//   z = Π_K(v),   x = argmin cᵀx + ρ/2 ‖Mx − (2z − v)‖²,   v ← v + α (Mx − z),
//
// and ρ (z − v) holds the multipliers. The proximal method runs it with the semidefinite cone in K,
// and Kelley's splitting master with a starting cone and cuts among the rows.
#pragma once

#include "linalg/anderson.hpp"
#include "master/column_sets.hpp"
#include "master/working_rows.hpp"

namespace sgc {

// Where an iterate stands. Values are those of sign × objective, with its constant.
struct Standing {
  double primal = 0;
  double dual = 0;
  double primal_error = 0;  // how far the violations could have moved the primal value
  double dual_error = 0;    // the same for the dual value
  double violation = 0;     // of the rows, relative to the point
  double size = 0;          // ‖C‖ ‖X‖
  double scaled_size = 0;   // the same in the scaled columns, which bad scaling does not inflate

  // What errors in the objective are measured against.
  double unit() const {
    return std::max(
        {std::abs(primal), std::abs(dual), 1e-3 * std::min(size, scaled_size), underflow});
  }
};

// The scaled state, which stays meaningful when bounds, rows or the objective change.
struct WarmStart {
  Vector v, z;
  std::vector<std::pair<Constraint, double>> rows;  // with their multipliers over −ρ
  std::vector<BlockScaling> scalings;
  double rho = 0;
};

class Splitting {
 public:
  explicit Splitting(Relaxation& relaxation);

  // Before the first step. False if the start does not fit the problem.
  bool start_from(const WarmStart& start);
  WarmStart state() const;

  // Minimises weight × objective − margin × (the size of whatever has no bound). The margin makes
  // the dual slack positive definite there, which a proof needs.
  void set_objective(double weight, double margin);
  // The margin that costs about this much of the objective.
  double margin_worth(double value) const;

  void iterate(Index count, Precision precision, const Deadline& deadline);
  Index steps() const { return steps_; }
  bool last_is_psd() const { return sets_.last_is_psd(); }

  // Restores the point, scans every constraint at it, and measures it.
  const Standing& assess();
  // After `assess`: brings violated constraints in, and drops idle ones.
  void update_rows();
  // After `assess`: moves ρ so that the primal and the dual side converge together.
  void balance();
  // From now on keeps ρ above this multiple of its first value, so that the point moves less.
  void stiffen(double factor);
  // Brings in a constraint that is not held.
  void add(Constraint constraint);

  // The point of the last assessment, in the problem's columns, with slacks at zero.
  View point() const { return point_; }
  // The multipliers of the last assessment. Returns their dual value, which is not proved.
  double multipliers(Multipliers& result, const Deadline& deadline);
  Index dense_entries() const { return rows_.dense_entries(); }

 private:
  void evaluate(Precision precision);
  void project_rows();
  double row_multiplier(Index r) const;
  void add_first_rows();
  void append(WorkingRow row, bool dense);
  void drop_idle_rows();
  void set_rho(double rho);
  void scaled_slack();
  double slack_floor(const Block& block);
  void shift_to_cone(Index b, Index row, Multipliers& result);
  void lift_to_cone(Index b, Multipliers& result);
  void settle_corners(Multipliers& result);
  double absorb_slack(Multipliers& result);

  Relaxation& relaxation_;
  const Problem& problem_;
  const Scaling& scaling_;
  ColumnSets sets_;
  WorkingRows rows_;
  Anderson anderson_;
  SymmetricEigen eigen_;

  Vector costs_;          // of unit norm, with the margin
  double cost_unit_ = 1;  // the objective's value when the scaled one is 1
  double constant_ = 0;
  double weight_ = 1;
  double typical_length_ = 1;  // of the scaled point
  double first_rho_ = 1;
  double least_rho_ = 1e-8;
  double rho_ = 1;
  Vector v_, z_, step_;  // the column sets, then the rows
  Vector x_, targets_, lambda_;
  bool factorised_ = false;
  bool evaluated_ = false;  // whether z and the step belong to v
  Index steps_ = 0;

  Standing standing_;
  Vector point_, products_, slack_;
  std::vector<Violation>* violations_ = nullptr;
  double outside_share_ = 0;  // of the violation, in rows that are not held
  Index balanced_at_ = 0;
  Vector last_z_, last_y_;
  std::vector<Term> terms_;
  Matrix matrix_;
};

}  // namespace sgc
