// A brancher chooses the split of a linear node by pseudo-costs, which it begins by strong
// branching (Achterberg, Koch and Martin). Fractional integer variables come first, and then the
// variables of products that the master's point gets wrong.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "base/types.hpp"
#include "proof/subject.hpp"
#include "search/linear/workshop.hpp"

namespace sgc::linear {

struct Branching {
  Range child(bool second) const {
    return second ? Range{.lower = split.above} : Range{.upper = split.below};
  }

  Split split;
  bool spatial;  // A split is spatial unless its variable is fractional.
  // Each child moves the point by its distance, in any fixed unit.
  std::array<double, 2> distances;
  bool second_first = false;  // This says whether a plunge takes the second child.
};

Branching fractional_choice(Index j, Range range, double value);

// These hold what a unit of distance has gained so far, for each variable and child.
class PseudoCosts {
 public:
  explicit PseudoCosts(Index variables = 0) : entries_(4 * variables) {}

  void record(const Branching& choice, bool second, double gain);
  double expected_gain(const Branching& choice, bool second) const;
  Index observations(const Branching& choice) const;

 private:
  struct Mean {
    double sum = 0;
    double weight = 0;
    Index count = 0;
  };
  static Index place(const Branching& choice, bool second) {
    return 4 * choice.split.variable + (choice.spatial ? 2 : 0) + (second ? 1 : 0);
  }

  std::vector<Mean> entries_;
  std::array<Mean, 2> overall_;
};

class Brancher {
 public:
  Brancher(Workshop& shop, PseudoCosts costs);

  PseudoCosts& costs() { return costs_; }
  // This lists the splits that would cut off the master's point.
  std::vector<Branching> candidates();
  // The master must have the basis of the node, whose value this is, and is left with it.
  Branching choose(std::vector<Branching> candidates, double value);
  // This returns a split of a node that has no candidate, if any variable that matters can be
  // split.
  std::optional<Branching> blind_choice(View point) const;

 private:
  double share_left(Index j) const;
  void weigh_errors();
  void blame(Terms terms, double direction, double weight);
  std::optional<Branching> split_range(Index j, double value, double error) const;
  double look_ahead(const Branching& choice, bool second, double value, const StoredBasis& basis);

  Workshop& shop_;
  PseudoCosts costs_;
  Rows curved_rows_;  // These are the model's rows that have a product.
  Vector errors_;     // Each variable has an error, in units of the goal.
  double strong_work_ = 0;
};

}  // namespace sgc::linear
