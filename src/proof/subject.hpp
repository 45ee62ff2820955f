// What a tree speaks of: a problem whose variables are split, and its relaxation over any box of
// them. A proof rests on all of this.
#pragma once

#include <memory>
#include <optional>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"

namespace sgc {

// Bounds and values are those of sign × objective.
class Subject {
 public:
  virtual ~Subject() = default;

  virtual double sign() const = 0;
  virtual Index variables() const = 0;
  virtual bool integer(Index variable) const = 0;
  // Returns whether every box has an optimum with this variable at an end of its range, if it has
  // any.
  virtual bool optimal_at_ends(Index /*variable*/) const { return false; }

  // Returns a box that holds some optimum, or nothing if the problem is infeasible.
  virtual const std::optional<Bounds>& root() const = 0;
  // Narrows a box in which this variable's range has changed. Returns false if it holds no feasible
  // point.
  virtual bool narrow(Index /*variable*/, Bounds& /*box*/) const { return true; }
  virtual Problem relax(const Bounds& box) const = 0;

  // The objective takes only the values offset + k × step, unless the step is 0.
  struct Grid {
    double offset = 0;
    double step = 0;
  };
  virtual Grid grid() const { return {}; }
  // Returns the least of those values that is not below a bound.
  double round_up(double bound) const;

  // Returns the point as a solution, if it is one.
  virtual std::optional<Solution> accept(View x) const = 0;
};

// Returns the largest number of which both are whole multiples.
double common_divisor(double a, double b);

// The variables of this subject are the problem's scalars, and a solution has every column.
std::shared_ptr<const Subject> conic_subject(Problem problem);

}  // namespace sgc
