// A verdict says what a certificate claims, and what it proves.
#pragma once

#include "base/types.hpp"
#include "methods/result.hpp"

namespace sgc {

struct Verdict {
  Status status = Status::unsolved;  // infeasible or unbounded, unless the claim is a bound
  double claimed = not_a_number;     // in the caller's sense
  double proved = not_a_number;
  double value = not_a_number;  // of its solution
  bool holds = false;
  Index line = 0;  // of the claim, if that is known
};

}  // namespace sgc
