// This file defines what a run has found.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/gap.hpp"
#include "base/types.hpp"
#include "model/compact_point.hpp"
#include "model/solution.hpp"
#include "proof/curve.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/steps.hpp"

namespace sgc {

// The values are those of sgc_status.
enum class Status {
  unsolved,
  running,
  optimal,
  time_limit,
  iteration_limit,
  interrupted,
  cutoff,
  stalled,
  infeasible,
  unbounded,
  node_limit,
};

// Values are those of sign × objective, except in `solution`.
struct Result {
  Status status = Status::unsolved;
  double sign = 1;
  Index revision = -1;  // The result is about this revision of the problem.
  double bound = -infinity;
  double estimate = not_a_number;
  double primal = not_a_number;
  double size = 0;  // This is ‖C‖ ‖X‖.
  double least_eigenvalue = not_a_number;
  Index iterations = 0;
  double work = 0;  // Work is counted as in an offer, and only `auto` keeps it.
  Index cut_count = 0;
  double seconds = 0;
  bool warm = false;
  std::string_view method{};  // This method gave the bound, or else ran last.
  Vector point{};             // The point is a ray if the problem is unbounded.
  Vector feasible_point{};    // That ray starts here, unless there is a solution.
  std::shared_ptr<const CompactPoint> compact{};  // This may stand in place of the point.
  // These multipliers prove the bound or the infeasibility, or else are the latest.
  std::optional<Multipliers> multipliers{};
  // A method that proves its claim about the program itself leaves one of these two as well.
  ArgumentPtr argument{};
  std::optional<Curve> curve{};
  std::optional<Solution> solution{};
  std::vector<std::string> notes{};

  bool has_point() const { return compact || !point.empty(); }
  bool certified() const { return bound > -infinity; }
  double dual() const { return certified() ? bound : estimate; }
  double gap() const { return GapRule(size).between(dual(), primal); }
};

}  // namespace sgc
