// An equilibration scales a standard form by powers of two, and a point of it back.
#pragma once

#include "base/types.hpp"
#include "engines/interior/standard_form.hpp"

namespace sgc {

class Equilibration {
 public:
  // A sparse system is regularised by a fixed amount, so its columns are scaled too.
  Equilibration(StandardForm& form, bool columns_too);

  // The scaled values are this many times smaller.
  double unit() const { return primal_unit_ * dual_unit_; }
  void restore(Pair& pair) const;

 private:
  void balance(StandardForm& form);
  void normalise_rows(StandardForm& form);
  void choose_units(StandardForm& form);
  void apply(StandardForm& form, View rows, View columns);

  Vector row_factors_;
  Vector column_factors_;   // The flat columns come first, and then the free ones.
  double primal_unit_ = 1;  // The scaling divides b by this.
  double dual_unit_ = 1;    // The scaling divides C by this.
};

}  // namespace sgc
