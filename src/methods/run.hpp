// This file defines what all methods share during one solve: the presolved problem, the certifier,
// the best results so far, and the tests that end it.
#pragma once

#include <memory>
#include <string_view>

#include "base/deadline.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "heuristics/rounding.hpp"
#include "linalg/sparse_floor.hpp"
#include "methods/feasibility.hpp"
#include "methods/options.hpp"
#include "methods/result.hpp"
#include "model/compact_point.hpp"
#include "proof/semidefinite/certifier.hpp"

namespace sgc {

class Run {
 public:
  // The lifting is null unless the problem relaxes a program.
  Run(const Problem& original, const Lifting* lifted, const Options& settings, Result& outcome,
      const Deadline& deadline);

  // A method calls this before it allocates, with what it will need and the time to its first
  // result. This ends the run unless it has both.
  void reserve(MemoryNeed memory, double seconds, const Deadline& deadline);
  // This does the same for a method that works on every column, and takes only a linear objective.
  void reserve_dense(MemoryNeed memory, double seconds, const Deadline& deadline);
  const MemoryNeed& reserved() const { return reserved_; }

  // This proves what the multipliers give, and keeps them if that is the best bound so far. It
  // returns false if they give none.
  bool certify(const Multipliers& multipliers, const Deadline& deadline,
               Effort effort = Effort::search);
  // This keeps multipliers if they prove that nothing is feasible.
  bool refute(const Multipliers& multipliers, const Deadline& deadline);
  // This keeps a relaxed point, in which folded slacks are zero. A method that knows a better
  // measure of ‖C‖ ‖X‖ than the plain one gives it.
  void record_point(View point, double size = infinity);
  void record_point(std::shared_ptr<const CompactPoint> point, double size);
  // This rounds the point, and lowers the primal value to that of the best solution.
  void round(Index starts, const Deadline& deadline);
  // This looks for a certificate of infeasibility or unboundedness, for about this many steps.
  Status diagnose(FindFeasible* find, Index steps, const Deadline& deadline);
  // This returns the trace of the dual slack, over all blocks.
  double slack_trace(const Multipliers& multipliers);
  // This returns the column that kept the last bound from being finite, or −1.
  Index obstacle() const { return certifier_.obstacle(); }

  double solution_value() const {
    return result.solution ? result.sign * result.solution->value : not_a_number;
  }
  double cost_norm() const { return cost_norm_; }
  bool objective_is_constant() const { return cost_norm_ == 0; }
  bool gap_is_met() const;
  bool past_cutoff() const { return result.bound >= result.sign * options.cutoff; }
  // This returns whether only the sign of a dual slack stands in the way of a proof.
  bool margin_could_help() const;

  const Problem& problem;
  const Lifting* const lifting;
  const Options options;
  Result& result;
  const Presolved model;
  std::string_view method;  // This method is at work.

 private:
  void set_size(double size);

  double cost_norm_;
  Certifier certifier_;
  Rounding rounding_;
  MemoryNeed reserved_;
};

}  // namespace sgc
