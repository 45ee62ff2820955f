// A subject is what a tree speaks of: a problem whose variables are split.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "proof/proved_box.hpp"
#include "proof/steps.hpp"

namespace sgc {

// The first child has form ≤ below, and the second form ≥ above. The form is the variable x, or
// with a partner y it is x + y − 2 x y, which says whether two binary variables differ.
struct Split {
  // This returns nothing if the form is neither x nor x + y − 2 x y.
  static std::optional<Split> of(const Form& form, double below, double above);

  bool operator==(const Split&) const = default;
  Form form() const;

  // This returns the fact of one child, in a split that is the innermost of `depth` open ones.
  FactPtr assume(bool second, Index depth) const {
    return sgc::assume(form(), second ? above : below, second, depth);
  }

  Index variable = 0;
  double below = 0;
  double above = 0;
  Index partner = -1;  // The partner is the later of the two variables.
};

// A path is the splits from the root, each with whether it goes to the second child.
using Path = std::vector<std::pair<Split, bool>>;

// A region has no box if it holds no feasible point. A program's region then has the argument for
// that.
struct Region {
  std::optional<ProvedBox> box;
  ArgumentPtr refutation{};
};

// Bounds and values are those of sign × objective.
class Subject {
 public:
  virtual ~Subject() = default;

  virtual double sign() const = 0;
  virtual Index variables() const = 0;
  virtual bool integer(Index variable) const = 0;
  // This returns whether every box has an optimum with this variable at an end of its range, if it
  // has any.
  virtual bool optimal_at_ends(Index /*variable*/) const { return false; }

  // This returns a box that holds some optimum, or nothing if the problem is infeasible.
  virtual const std::optional<Bounds>& root() const = 0;
  // This returns the box at the end of a path of splits.
  virtual Region descend(const Path& path) const = 0;

  // The objective takes only the values offset + k × step, unless the step is 0.
  struct Grid {
    // This returns the least of those values that is not below a bound.
    double round_up(double bound) const;

    // This returns the bound that reaches a value once it is rounded up.
    double target_for(double value) const {
      return std::min(value, round_up(value) - (1 - 1e-6) * step);
    }

    double offset = 0;
    double step = 0;
  };
  virtual Grid grid() const { return {}; }
  double round_up(double bound) const { return grid().round_up(bound); }

  // This returns the point as a solution, if it is one.
  virtual std::optional<Solution> accept(View x) const = 0;
};

// A certificate of version 2 proves each bound by multipliers for this relaxation, and rests on all
// of it.
class RelaxedSubject : public Subject {
 public:
  // This narrows a box in which this variable's range has changed. It returns false if the box
  // holds no feasible point.
  virtual bool narrow(Index /*variable*/, Bounds& /*box*/) const { return true; }
  virtual Problem relax(const Bounds& box) const = 0;

  // This narrows a box to one of its children, and returns false if that holds no feasible point.
  bool enter(Split split, bool second, Bounds& box) const;
  Region descend(const Path& path) const final;
};

// The variables of this subject are the problem's scalars, and a solution has every column.
std::shared_ptr<const RelaxedSubject> conic_subject(Problem problem);

}  // namespace sgc
