// This file measures how near an iterate is to a solution.
#pragma once

#include <algorithm>
#include <cmath>

#include "base/deadline.hpp"
#include "base/gap.hpp"
#include "base/types.hpp"
#include "engines/splitting/iteration.hpp"
#include "relax/structure/catalogue.hpp"

namespace sgc {

// Values are those of sign × objective, with its constant.
struct Assessment {
  double primal = 0;
  double dual = 0;
  double primal_error = 0;   // The violations could have moved the primal value this far.
  double dual_error = 0;     // The dual residual could have moved the dual value this far.
  double violation = 0;      // The rows' violation is relative to the point.
  double outside_share = 0;  // Rows that are not held have this share of the violation.
  double size = 0;  // This is ‖C‖ ‖X‖, in the scaled columns if bad scaling inflates it.
  bool at_origin = false;  // This says that the point is zero, to working accuracy.

  // The iteration's errors are measured against this. Values that cancel count as a share of their
  // terms.
  double unit() const {
    return std::max({std::abs(primal), std::abs(dual), 1e-3 * size, underflow});
  }
};

class Assessor {
 public:
  explicit Assessor(Catalogue& catalogue);

  // This restores the point, scans every constraint at it, and measures it. Without a scan, only
  // the rows that are held count.
  const Assessment& assess(const Iteration& iteration, const Deadline& deadline, bool scan);

  // These give what the last assessment found: the point in the problem's columns with its slacks
  // at zero, and the value of each row that is held. The catalogue has the violations.
  const Assessment& last() const { return last_; }
  View point() const { return point_; }
  View products() const { return products_; }

 private:
  Catalogue& catalogue_;
  double cost_norm_;
  Assessment last_;
  Vector point_, products_, slack_;
};

}  // namespace sgc
