// This file defines the compact LP: an LP in the caller's own variables that is as strong as a
// certified bound.
//
// It has the rows with a multiplier, the bounds that the certifier used, and for each block its
// trace range, its ℓ1 bound aggregated into one row, and one cut, or one for each clique if it was
// split. The multipliers are dual feasible for it, which is why its value is no worse than the
// bound.
#pragma once

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "base/types.hpp"
#include "engines/simplex/linear_program.hpp"
#include "model/axis.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/chart.hpp"
#include "relax/relaxation.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {

struct CompactLp {
  enum class RowKind { row, trace, l1, cut, generated };
  struct RowSource {
    RowKind kind;
    Index id;  // This is the row's identifier, or else the block.
  };

  // This is a column that stands for a variable of a quadratic program.
  struct Meaning {
    Index column;
    std::string name;
    Axis axis;
  };

  // The flag says that the multipliers come from a method that splits blocks over cliques.
  CompactLp(const Instance& instance, const Multipliers& multipliers, bool by_cliques);

  Index cuts() const { return std::ranges::count(sources, RowKind::cut, &RowSource::kind); }

  double sign;  // The LP minimises sign × objective.
  double constant;
  LinearProgram lp;
  std::vector<Variable> variables;
  std::vector<RowSource> sources;
  std::vector<Meaning> meanings;

 private:
  void add_rows(const Presolved& model, const Multipliers& multipliers,
                const std::set<Index>& split);
  void add_columns(const Presolved& model, const Lifting* lifting, bool sparse);
  void end_row(Range range, RowKind kind, Index id);
  void end_aggregated_row(double lower, RowKind kind, Index block);
};

}  // namespace sgc
