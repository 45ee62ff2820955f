#include <algorithm>
#include <cmath>
#include <memory>

#include "base/deadline.hpp"
#include "engines/splitting/splitting.hpp"
#include "linalg/psd_projector.hpp"
#include "methods/kelley/master.hpp"
#include "relax/structure/catalogue.hpp"
#include "relax/structure/constraint.hpp"
#include "relax/structure/scaling.hpp"

namespace sgc {
namespace {

// The dual value settles long before the point does, so a large master gains more from new cuts
// than from further steps. A round takes this many steps times columns, within these limits.
constexpr Index work_per_round = 3'000'000;
constexpr Index least_master_steps = 100;
constexpr Index most_master_steps = 500;
// Scans come sooner at first, while the working set is far from complete.
constexpr Index least_steps_per_scan = 10;
constexpr Index most_steps_per_scan = 50;
// A master is solved once its value and its violation are within these shares of the gap.
constexpr double solved_error_share = 0.1;
constexpr double solved_violation_share = 0.01;
// Without an objective, or at the origin, there is no unit, and this error counts as none.
constexpr double negligible_error = 1e-9;
// After its first round, a master over a box that is too large to be solved in one keeps ρ high.
// Its point then stays off the far vertices, and cuts there raise the dual value much faster.
constexpr Index least_stiffened_columns = 3000;
constexpr double stiffness = 12;

class SplittingMaster final : public Master {
 public:
  SplittingMaster(Catalogue& catalogue, double gap)
      : splitting_(catalogue),
        gap_(gap),
        large_box_(catalogue.problem().columns() >= least_stiffened_columns &&
                   std::ranges::any_of(catalogue.scaling().blocks(), &BlockScaling::boxed)),
        steps_per_round_(std::clamp(work_per_round / (catalogue.problem().columns() + 1),
                                    least_master_steps, most_master_steps)) {}

  void add(Constraint constraint) override { splitting_.add(constraint); }
  Index stored_entries() const override { return splitting_.dense_entries(); }

  void solve(const Deadline& deadline, MasterSolution& solution) override {
    const Index last_step = std::max(splitting_.steps() + steps_per_round_, most_master_steps);
    solution.outcome = MasterOutcome::interrupted;
    bool at_origin = false;
    while (solution.outcome == MasterOutcome::interrupted) {
      const Index count =
          std::clamp(splitting_.steps() / 4, least_steps_per_scan, most_steps_per_scan);
      splitting_.iterate(count, Precision::exact, deadline);
      const Assessment now = splitting_.assess(deadline);
      at_origin = now.at_origin;
      solution.value = splitting_.multipliers(solution.multipliers, deadline);
      const double error = std::abs(now.primal - solution.value) + now.primal_error;
      const bool tight = now.size == 0 || at_origin
                             ? error <= negligible_error
                             : error + now.dual_error <= solved_error_share * gap_ * now.unit();
      if (now.violation <= solved_violation_share * gap_ && tight) {
        solution.outcome = MasterOutcome::solved;
      } else if (splitting_.steps() >= last_step) {
        solution.outcome = MasterOutcome::inexact;
      } else if (deadline.reached()) {
        return;
      }
      splitting_.balance();
      splitting_.update_rows();
    }
    if (large_box_) splitting_.stiffen(stiffness);
    solution.point.assign(splitting_.point().begin(), splitting_.point().end());
    if (at_origin) std::ranges::fill(solution.point, 0);
  }

 private:
  Splitting splitting_;
  double gap_;
  bool large_box_;
  Index steps_per_round_;
};

}  // namespace

std::unique_ptr<Master> splitting_master(Catalogue& catalogue, double gap) {
  return std::make_unique<SplittingMaster>(catalogue, gap);
}

}  // namespace sgc
