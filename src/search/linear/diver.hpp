// A diver rounds integer variables one by one, and solves the master again after each.
#pragma once

#include <optional>

#include "base/random.hpp"
#include "base/types.hpp"
#include "search/linear/brancher.hpp"
#include "search/linear/cutter.hpp"
#include "search/linear/workshop.hpp"

namespace sgc::linear {

class Diver {
 public:
  Diver(Workshop& shop, Cutter& cutter, const PseudoCosts& costs, Random& random)
      : shop_(shop), cutter_(cutter), costs_(costs), random_(random) {}

  // This returns the whole point of the master at which the dive ends, if it reaches one. The
  // master must have the basis of the node, and is left with it. The incumbent may be empty.
  std::optional<Vector> dive(View start, View incumbent);

 private:
  // The rules take turns in this order.
  enum class Rule { upwards, to_nearest, to_incumbent, by_pseudo_costs };
  static constexpr Index rules = 4;

  std::optional<Branching> choose(Rule rule, View incumbent);
  bool enter(const Branching& choice, bool second);
  bool solve();

  Workshop& shop_;
  Cutter& cutter_;
  const PseudoCosts& costs_;
  Random& random_;
  Vector point_;  // This is the point of the last master that was open.
  Index dives_ = 0;
};

}  // namespace sgc::linear
