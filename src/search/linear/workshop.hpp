// A workshop is what the parts of linear nodes have in common on one search thread.
#pragma once

#include <memory>
#include <optional>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/simplex/simplex.hpp"
#include "model/solution.hpp"
#include "proof/steps.hpp"
#include "relax/linear/dual_prover.hpp"
#include "relax/linear/linearisation.hpp"
#include "relax/linear/techniques.hpp"
#include "relax/program_subject.hpp"
#include "relax/propagation/trial.hpp"
#include "search/goal.hpp"
#include "search/linear/domain.hpp"
#include "search/linear/master.hpp"
#include "search/node_solver.hpp"

namespace sgc::linear {

class Workshop {
 public:
  Workshop(const ProgramSubject& of, const Linearisation& linearisation, const ProvedBox& base,
           Techniques allowed, bool keep_proofs);

  // The outcome collects what is found for a task, until the next one begins.
  void begin(const Goal& aim, Outcome& result, const Deadline& until);
  const Deadline& deadline() const { return deadline_; }
  const Program& program() const { return lp.program(); }

  // No bound above this level is of any use. It is infinite until there is a solution or the user
  // gives a cutoff.
  double cutoff() const { return cutoff_; }
  // This is the level of the fact `cutoff`, on which the domain and the cuts may rest.
  double ceiling() const { return ceiling_; }
  // This returns the master's value, with the goal's constant added.
  double value() const;
  // This returns what is left between a value and the cutoff, or else a guess at its scale.
  double gap_at(double value) const;
  bool is_closed() const { return outcome->bound >= goal.enough(); }
  bool is_paused() const { return work() > pause; }
  // This estimates the time so far in seconds, from counts alone.
  double work() const;

  LpOutcome solve(Index most_pivots = 0);
  // This returns whether the node is still open and there is time left. A refutation becomes its
  // bound.
  bool survives();
  // This proves what a solve of the master has shown, and returns whether its point is worth more
  // work.
  bool conclude(LpOutcome ending);
  // This returns whether the solution is the best yet.
  bool offer(std::optional<Solution> found);
  // This makes what the domain has learnt in its base a part of every node.
  void commit();

  const ProgramSubject& subject;
  const Linearisation& lp;
  const Techniques techniques;
  Domain domain;
  Trial trial;
  Master master;
  DualProver prover;
  Goal goal;
  Outcome* outcome = nullptr;
  double inherited = -infinity;  // The node has this bound from its ancestors.
  double pause = infinity;       // At this much work, the root gives way to a trial of the contest.
  double other_work = 0;         // The parts that count their own work add it here.

 private:
  void lower_cutoff();
  void prove_bound();
  void offer(ArgumentPtr argument);

  Deadline deadline_;
  double cutoff_ = infinity;
  double ceiling_ = infinity;
  // The multipliers that were proved last came from this solve of the master.
  Index proved_solve_ = 0;
};

}  // namespace sgc::linear
