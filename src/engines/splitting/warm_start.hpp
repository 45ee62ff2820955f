// This file carries the state of the splitting iteration over to a problem that has changed.
#pragma once

#include <optional>
#include <vector>

#include "base/types.hpp"
#include "engines/splitting/iteration.hpp"
#include "engines/splitting/working_set.hpp"
#include "relax/structure/catalogue.hpp"
#include "relax/structure/centring.hpp"
#include "relax/structure/constraint.hpp"

namespace sgc {

// This is the scaled state, which stays meaningful when bounds, rows or the objective change.
class WarmStart {
 public:
  WarmStart(const Catalogue& catalogue, const Iteration& iteration);

  // This comes before the first step. It returns false if the state does not fit the problem.
  bool apply(const Catalogue& catalogue, Iteration& iteration, WorkingSet& working_set) const;
  // This returns the problem's rows that had a multiplier.
  std::vector<Index> active_rows() const;

 private:
  struct Row {
    Constraint constraint;
    double offset;  // This is the row's multiplier over −ρ.
  };

  bool follow_branching(const Catalogue& catalogue, MutableView v, MutableView z) const;
  void place_rows(Iteration& iteration) const;

  Vector v_, z_;
  std::vector<Row> rows_;  // The rows ascend by constraint.
  std::vector<std::optional<Centring>> centrings_;
  double rho_;
};

}  // namespace sgc
