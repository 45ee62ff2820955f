// The splitting engine is the iteration with the parts that steer it. The proximal method runs it
// on the semidefinite cone, and Kelley's splitting master on a starting cone with cuts among the
// rows.
#pragma once

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/splitting/assessment.hpp"
#include "engines/splitting/iteration.hpp"
#include "engines/splitting/recovery.hpp"
#include "engines/splitting/rho_rule.hpp"
#include "engines/splitting/warm_start.hpp"
#include "engines/splitting/working_set.hpp"
#include "linalg/psd_projector.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/catalogue.hpp"
#include "relax/structure/constraint.hpp"

namespace sgc {

// This is the state of the iteration in the problem's own terms, from which that of another problem
// can be made.
struct Iterate {
  Vector point;
  Vector slack;       // These are the multipliers of the cones, and of the scalars' bounds.
  SparseVector rows;  // These are the multipliers of the rows that are held.
  double rho = 0;
};

class Splitting {
 public:
  explicit Splitting(Catalogue& catalogue);
  Splitting(const Splitting&) = delete;
  Splitting& operator=(const Splitting&) = delete;

  // This returns the engine's memory, with its catalogue and a certifier, but without the factor of
  // its rows.
  static double bytes(const Problem& problem);

  // A start comes before the first step. This returns false if it does not fit the problem.
  bool start_from(const WarmStart& start) {
    return start.apply(catalogue_, iteration_, working_set_);
  }
  WarmStart warm_start() const { return {catalogue_, iteration_}; }

  // These two do the same for a problem with no ℓ1 bound.
  void start_at(Iterate start);
  Iterate current_iterate() const;

  // ScaledObjective explains the weight and the margin.
  void set_objective(double weight, double margin) {
    iteration_.set_objective({catalogue_, weight, margin});
  }
  // This returns the margin that costs about this much of the objective.
  double margin_worth(double value) const;
  void add(Constraint constraint) { working_set_.add(constraint); }

  void iterate(Index count, Precision precision, const Deadline& deadline) {
    iteration_.run(count, precision, deadline);
  }
  Index steps() const { return iteration_.steps(); }
  bool last_is_psd() const { return iteration_.sets().last_is_psd(); }
  Index dense_entries() const { return std::ssize(iteration_.rows().dense().values()); }

  void accelerate_from(Index step) { iteration_.accelerate_from(step); }
  void aim_at_verdict() { rho_rule_.aim_at_verdict(iteration_); }
  double rho() const { return iteration_.rho(); }

  // The calls after this one work from what it finds.
  const Assessment& assess(const Deadline& deadline, bool scan = true) {
    return assessor_.assess(iteration_, deadline, scan);
  }
  View point() const { return assessor_.point(); }
  double multipliers(Multipliers& result, const Deadline& deadline) {
    return recovery_.recover(assessor_, result, deadline);
  }
  void balance() { rho_rule_.balance(iteration_, assessor_.last()); }
  void steer(bool closing, bool settled) {
    rho_rule_.steer(iteration_, assessor_.last(), closing, settled);
  }
  void stiffen(double factor) { rho_rule_.stiffen(iteration_, factor); }
  void update_rows() { working_set_.update(assessor_); }

 private:
  Catalogue& catalogue_;
  RhoRule rho_rule_;
  Iteration iteration_;
  WorkingSet working_set_;
  Assessor assessor_;
  Recovery recovery_;
};

}  // namespace sgc
