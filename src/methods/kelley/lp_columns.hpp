// This file defines the columns of the GLPK master. An entry off the diagonal of a block with an ℓ1
// bound is the difference of two nonnegative columns, and in a priced block those come and go.
#pragma once

#include <vector>

#include "base/types.hpp"
#include "engines/simplex/linear_program.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/catalogue.hpp"

namespace sgc {

class LpColumns {
 public:
  explicit LpColumns(const Catalogue& catalogue);

  // This starts an LP with these columns and the ℓ1 rows, one for each such block.
  void begin(LinearProgram& lp, Basis& basis) const;
  void append_terms(Terms terms, LinearProgram& lp) const;
  // This takes the basis of a solved LP, and its point back to the problem's columns.
  void read(const LpSolution& solution, const Basis& basis, Vector& point);

  // This splits reduced costs into W and U, given the LP's duals.
  void split_reduced_costs(View reduced, View duals, Multipliers& multipliers);
  // After that split, this adds the columns that keep the LP from being optimal. It returns their
  // cone rows.
  std::vector<Violation> price(View reduced);
  // This drops priced columns that have stayed at zero for several calls.
  void age();

 private:
  struct Column {
    Index column;
    double sign;
    Range bounds;
    bool priced = false;
    Place place = Place::at_lower;
    Index idle = 0;
  };

  bool priced(Index b) const;
  void add(Column column);
  void add_part(Index column, double sign, bool priced);
  Index& slot(Index column, double sign) { return slots_[2 * column + (sign < 0 ? 1 : 0)]; }

  const Catalogue& catalogue_;
  const Problem& problem_;
  Vector w_, u_;  // These are W and U of the last split.
  std::vector<Column> columns_;
  // These are the LP's columns for each column's positive and negative part, or −1.
  std::vector<Index> slots_;
  std::vector<Place> l1_places_;
};

}  // namespace sgc
