// These are the two ways to put a problem into the standard form.
#pragma once

#include <map>
#include <memory>

#include "engines/interior/lines.hpp"
#include "engines/interior/standard_form.hpp"
#include "linalg/cliques.hpp"

namespace sgc {

class Embedding {
 public:
  virtual ~Embedding() = default;

  // This returns values for the columns of the lines, ascending.
  virtual SparseVector values(const Pair& pair) const = 0;
  // This returns a multiplier for each line. `weight` is what the objective was multiplied by.
  virtual Vector multipliers(const Pair& pair, double weight) const = 0;
  // This returns, for each block whose slack is a sum over cliques, a guess under its least
  // eigenvalue.
  virtual SparseVector floors(const Pair& /*pair*/) const { return {}; }

  StandardForm form;
  // This says whether the problem is the form's maximisation, negated, and not its minimisation.
  bool dual = false;
  double constant = 0;  // This is the constant of the problem's objective.
  // The blocks that have values only within cliques are listed by their first columns.
  std::map<Index, Cliques> partial_blocks;
};

// The blocks are X, and each side of a line is a row. The objective must be linear.
std::unique_ptr<Embedding> embed_as_primal(const Lines& lines);
// The blocks are Z, and each variable that no equality defines is a row. This suits a matrix
// inequality, and a block that is split over cliques. It returns null if it is to split and no
// block allows that, or once it sees that a block would have more rows than `most_rows`.
std::unique_ptr<Embedding> embed_as_dual(const Lines& lines, bool splits, double most_rows);

// This calls visit(member, column, share) for each part that an entry of a cone has in the members
// of its standard form. Those of ‖x‖² ≤ a b are (a + b) / 2, (a − b) / 2 and x.
template <class Visit>
void for_each_share(const Block& block, Visit visit) {
  const Index rotated = block.shape == Shape::rotated_cone ? 1 : 0;
  for (Index member = 0; member <= rotated; ++member) {
    visit(member, block.first, rotated == 1 ? 0.5 : 1);
    if (rotated == 1) visit(member, block.column(1, 1), member == 0 ? 0.5 : -0.5);
  }
  for (Index i = 1; i < block.order; ++i) visit(i + rotated, block.column(0, i), 1.0);
}
inline Index member_count(const Block& cone) {
  return cone.order + (cone.shape == Shape::rotated_cone ? 1 : 0);
}

}  // namespace sgc
