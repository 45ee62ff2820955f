#include "base/tune.hpp"
#include "master/master.hpp"
#include "master/splitting.hpp"

namespace sgc {
namespace {

// More steps give a deeper cut and a tighter bound for each round, and fewer rounds.
#define steps_per_round TUNE("ksteps", Index{500})
#define steps_per_scan TUNE("kscan", Index{50})

class SplittingMaster final : public Master {
 public:
  SplittingMaster(Relaxation& relaxation, double gap) : splitting_(relaxation), gap_(gap) {}

  void add(Constraint constraint) override { splitting_.add(constraint); }
  Index stored_entries() const override { return splitting_.dense_entries(); }

  void solve(const Deadline& deadline, MasterSolution& solution) override {
    const Index last_step = splitting_.steps() + steps_per_round;
    solution.outcome = MasterOutcome::interrupted;
    while (solution.outcome == MasterOutcome::interrupted) {
      // The working set is still far from complete in the first steps.
      const Index count = std::clamp<Index>(splitting_.steps() / 4, 10, steps_per_scan);
      splitting_.iterate(count, Precision::exact, deadline);
      const Standing standing = splitting_.assess();
      solution.value = splitting_.multipliers(solution.multipliers, deadline);
      const double error = std::abs(standing.primal - solution.value) + standing.primal_error;
      const double unit = std::max(std::abs(standing.primal), 1e-3 * standing.size);
      if (standing.violation <= gap_ / 100 && error + standing.dual_error <= gap_ / 10 * unit) {
        solution.outcome = MasterOutcome::solved;
      } else if (splitting_.steps() >= last_step) {
        solution.outcome = MasterOutcome::inexact;
      } else if (deadline.reached()) {
        return;
      }
      splitting_.balance();
      splitting_.update_rows();
    }
    solution.point.assign(splitting_.point().begin(), splitting_.point().end());
  }

 private:
  Splitting splitting_;
  double gap_;
};

}  // namespace

std::unique_ptr<Master> splitting_master(Relaxation& relaxation, double gap) {
  return std::make_unique<SplittingMaster>(relaxation, gap);
}

}  // namespace sgc
