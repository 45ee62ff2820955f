// A verdict says what a certificate claims, and what it proves.
#pragma once

#include "base/types.hpp"
#include "methods/result.hpp"

namespace sgc {

struct Verdict {
  // The status is infeasible or unbounded, unless the claim is a bound.
  Status status = Status::unsolved;
  double claimed = not_a_number;  // The claimed and the proved bound are in the caller's sense.
  double proved = not_a_number;
  double value = not_a_number;  // This is the value of the certificate's solution.
  bool holds = false;
  Index line = 0;  // The claim stands on this line, which is 0 if it is not known.
};

}  // namespace sgc
