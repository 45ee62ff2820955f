// A finder looks for solutions from the master's points. Each of its ways gets a share of the work,
// which grows with its successes.
#pragma once

#include <optional>

#include "base/random.hpp"
#include "base/types.hpp"
#include "heuristics/landscape.hpp"
#include "heuristics/sequential_lp.hpp"
#include "heuristics/swaps.hpp"
#include "search/linear/brancher.hpp"
#include "search/linear/cutter.hpp"
#include "search/linear/diver.hpp"
#include "search/linear/workshop.hpp"

namespace sgc::linear {

class Finder {
 public:
  Finder(Workshop& shop, Cutter& cutter, Brancher& brancher, Index seed);
  Finder(const Finder&) = delete;
  Finder& operator=(const Finder&) = delete;

  // This tells the finder of the best solution, which another thread may have found.
  void know(const Vector& solution) { incumbent_ = solution; }
  // This is empty until there is a solution.
  const Vector& incumbent() const { return incumbent_; }
  // This takes a point as it is, once its integer variables are rounded. It returns whether the
  // point is feasible.
  bool try_point(View point);
  // This tries the points at which every variable is at its lower bound, at its upper one, near
  // zero, or where the objective is least.
  void try_corners();
  // This tries whichever ways are due. The master must have the basis of the node, and is left with
  // it.
  void search_from(View point, bool at_root);
  // This rounds a point within the node's box, and searches locally from there. The point of a
  // convex program is left as it is if it is feasible, unless the search is to be thorough.
  void improve(View point, bool thorough);
  // This looks for a first solution in a bounded part of the node, for a master that has no
  // optimum.
  void search_near_origin();

 private:
  struct Account {
    double share;
    double spent = 0;
    Index calls = 0;
    Index successes = 0;
  };

  template <class Way>
  void use(Account& account, Technique technique, Way way);
  bool keep();
  void search_locally(View point);
  void search_within(const Bounds& box, View point);
  void try_bottom();
  void dive(View point);
  void swap_switches();
  void search_neighbourhood(View point);

  Workshop& shop_;
  Random random_;
  Diver diver_;
  Landscape land_;
  Swaps swaps_;
  double swapped_ = infinity;          // Swaps last ended on a solution of this value.
  std::optional<SequentialLp> local_;  // The local search is built once it is needed.
  bool has_integers_ = false;
  // This says whether all variables are integers, and the objective is nonconvex.
  bool is_combinatorial_;
  // This says whether a continuous variable stands in a nonconvex product.
  bool has_curves_ = false;
  Vector incumbent_;
  Account local_account_, swapping_account_, diving_account_, neighbourhood_account_;
  double fixed_share_ = 0.6;  // A neighbourhood fixes this share of the integer variables.
};

}  // namespace sgc::linear
