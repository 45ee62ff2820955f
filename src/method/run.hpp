// What both methods share during one solve: the certifier, the best results so far, and the tests
// that end it.
#pragma once

#include <functional>

#include "certify/certifier.hpp"
#include "master/splitting.hpp"
#include "method/options.hpp"
#include "problem/rounding.hpp"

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
};

// Values are those of sign × objective, except in `solution`.
struct Result {
  Status status = Status::unsolved;
  double sign = 1;
  Index revision = -1;  // of the problem
  double bound = -infinity;
  double estimate = not_a_number;
  double primal = not_a_number;
  double size = 0;  // ‖C‖ ‖X‖
  double least_eigenvalue = not_a_number;
  Index iterations = 0;
  Index cut_count = 0;
  double seconds = 0;
  bool warm = false;
  Vector point{};  // or the ray, if unbounded
  // Those that prove the bound or the infeasibility, or else the latest.
  std::optional<Multipliers> multipliers{};
  std::optional<Solution> solution{};
  std::vector<std::string> notes{};

  bool certified() const { return bound > -infinity; }
  double dual() const { return certified() ? bound : estimate; }
  // What differences are measured against.
  double unit(double a, double b) const {
    return std::max({std::abs(a), std::abs(b), 1e-3 * size});
  }
  double gap(double a, double b) const { return a == b ? 0 : std::abs(a - b) / unit(a, b); }
  double gap() const { return gap(dual(), primal); }
};

// What a solve leaves for the next.
struct Memory {
  WarmStart splitting;
  Support support;  // the working set of variables
  std::vector<BlockCut> cuts;
};

class Run {
 public:
  Run(const Problem& model, const Options& settings, Result& outcome, const Deadline& deadline);

  // Proves what the multipliers give, and keeps them if that is the best bound so far. False if
  // they give none.
  bool certify(const Multipliers& multipliers, const Deadline& deadline);
  // Keeps a relaxed point, in which folded slacks are zero.
  void record_point(View point, const FoldedRows& rows);
  // Rounds the point, and lowers the primal value to that of the best solution.
  void round(Index starts, const Deadline& deadline);
  // Looks for a certificate of infeasibility or unboundedness, for about this many steps.
  Status diagnose(Index steps, const Deadline& deadline);
  // Says what kept a bound from being proved, and which trace bounds decided it.
  void explain();

  double solution_value() const {
    return result.solution ? result.sign * result.solution->value : not_a_number;
  }
  bool past_cutoff() const { return result.bound >= result.sign * options.cutoff; }
  // Whether only the sign of a dual slack stands in the way of a proof.
  bool margin_could_help() const;

  const Problem& problem;
  const Options options;
  Result& result;
  const Domain domain;
  const bool objective_is_constant;

 private:
  Certifier certifier_;
  Random random_;
  bool known_feasible_ = false;
};

// A method advances by one bound check, or one round. Limits are for its caller to enforce.
class Method {
 public:
  virtual ~Method() = default;
  virtual Status advance(const Deadline& deadline) = 0;
  virtual void remember(Memory& memory) const = 0;
};

}  // namespace sgc
