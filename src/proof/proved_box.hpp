// A proved box holds the range of each variable, and the fact behind each side of it.
#pragma once

#include <optional>
#include <vector>

#include "base/types.hpp"
#include "proof/steps.hpp"

namespace sgc {

class ProvedBox {
 public:
  // A change says what a fact has replaced, so that it can be undone.
  struct Change {
    Index side;  // This is 2 j for the lower side of variable j, and 2 j + 1 for the upper.
    double value;
    FactPtr reason;
    Index crossed;
  };

  // These bounds are given, and need no reason.
  explicit ProvedBox(Bounds given = {});

  // This does nothing unless the fact is x − c or c − x, and is tighter than the box.
  std::optional<Change> narrow(const FactPtr& fact);
  void undo(Change change);

  // This returns null for a side that is given.
  const FactPtr& reason(Index side) const { return reasons_[side]; }
  // This records that an argument rests on one side of a range.
  void cite(Index variable, bool upper, Argument& argument) const {
    if (const FactPtr& reason = reasons_[2 * variable + (upper ? 1 : 0)])
      argument.cited.push_back(reason);
  }
  // The least value of a product rests on both sides of both its ranges.
  void cite(const Monomial& product, Argument& argument) const;
  // This returns the fact that a product is at least `least`, which the box must show.
  FactPtr floor_under(const Monomial& product, double least) const;
  // This returns a side as a factor of the argument.
  Factor factor(Index variable, bool upper, Argument& argument) const;

  bool is_crossed() const { return crossed_ >= 0; }
  // This returns the argument that a crossed box has no point.
  Argument contradiction() const;

  const Bounds& ranges() const { return ranges_; }

 private:
  Bounds ranges_;
  std::vector<FactPtr> reasons_;  // Each side has one.
  Index crossed_ = -1;            // The bounds of this variable cross, unless it is −1.
};

}  // namespace sgc
