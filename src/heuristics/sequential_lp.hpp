// This file defines a local search by linear programs, which suits sparse rows and ends on a vertex
// where the optimum is one. It must live on one thread that the library owns.
#pragma once

#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/simplex/simplex.hpp"
#include "heuristics/landscape.hpp"
#include "model/program.hpp"

namespace sgc {

// This makes each row that is missed hold by the cheapest move of one continuous variable that
// harms no other row. It returns whether all rows then hold.
bool mend_rows(Landscape& landscape, const Bounds& box);

// This returns the box with each integer variable fixed at its value that is nearest to the
// point's.
Bounds with_integers_fixed(const Program& program, Bounds box, View point);

class SequentialLp {
 public:
  // The landscape must outlive the search. Each variable has a typical size, and each linear row
  // may be missed by the `leeway` times its tolerance.
  SequentialLp(Landscape& landscape, View sizes, double leeway = 0);

  // This moves the landscape's point from a start towards a local optimum within the box, and takes
  // no care of whole numbers. It gives up once it sees that it will not get below `wanted`.
  void improve(const Bounds& box, View start, double wanted, const Deadline& deadline);
  double work() const { return simplex_.work(); }

 private:
  // A quadratic row may be missed at a price, through two columns of its own.
  struct Elastic {
    Index form;
    double size;
    double price = 0;
  };

  static std::vector<Elastic> elastic_rows(const Landscape& landscape, View sizes);
  Vector column_sizes(View sizes) const;
  void place_within(const Bounds& box, View point);
  void begin(const Bounds& box);
  void descend(const Bounds& box, double wanted, const Deadline& deadline);
  void linearise(const Bounds& box);
  double merit() const;
  bool is_feasible() const;
  void raise_price(Elastic& row, double price) const;
  void raise_prices(const LpSolution& step);
  void adapt_radii(View from, View to);
  void restore_feasibility(const Bounds& box, const Deadline& deadline);

  Landscape& land_;
  std::vector<Elastic> elastics_;  // These are the first rows of the LP.
  Simplex simplex_;
  Vector sizes_;
  double first_price_ = 1;  // A violation of a row's own size first costs this much.
  Vector radii_;            // Each variable may move this far in a step.
  Vector last_steps_, costs_;
  std::vector<Term> terms_;
};

}  // namespace sgc
