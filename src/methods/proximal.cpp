#include "methods/proximal.hpp"

#include <algorithm>
#include <any>
#include <cmath>
#include <memory>
#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "base/gap.hpp"
#include "base/types.hpp"
#include "engines/splitting/assessment.hpp"
#include "engines/splitting/iteration.hpp"
#include "engines/splitting/splitting.hpp"
#include "engines/splitting/warm_start.hpp"
#include "linalg/kernels.hpp"
#include "linalg/sparse_vector.hpp"
#include "methods/low_rank.hpp"
#include "methods/result.hpp"
#include "methods/run.hpp"
#include "methods/screening.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/catalogue.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {
namespace {

// A scan of all rows costs a few steps, and new rows cost Anderson's history. Scans come sooner at
// first, while the working set is far from complete.
constexpr Index least_between_scans = 5;
constexpr Index most_between_scans = 25;
constexpr Index scan_divisor = 8;
// A bound check costs about five steps. It comes when the iterate's own gap is within this many
// times the wanted one, or else when the steps have doubled, or after this many.
constexpr double promising_gap = 1.5;
constexpr Index most_between_checks = 250;
// The primal value is believed once the relative violation is below this many times the gap. A
// looser gap than the second number counts as that number.
constexpr double believed_violation = 3;
constexpr double loosest_believed_gap = 1e-3;
// With no objective, a point is optimal once its violation is below this share of the gap.
constexpr double feasible_share = 1e-3;
// An iteration that does not converge wanders. A point this many times worse than the best so far
// does not replace the result's.
constexpr double tolerated_setback = 3;
// Single precision serves until the iterate is this accurate.
constexpr double coarse_accuracy = 5e-5;

// A margin is tried once the iterate is within this share of the gap, and costs this share of it.
constexpr double converged_share = 0.25;
constexpr double margin_share = 1.0 / 3;
// A margin that gives a proof but misses the gap is cut to this share.
constexpr double margin_shrink = 0.25;
// Each margin gets this many steps beyond the growth of a review.
constexpr Index margin_steps = 500;

// Progress is reviewed after this many steps, and then each time that they have grown by this
// factor.
constexpr Index first_review = 300;
constexpr Index review_growth = 3;
// A run is stuck if a review finds its error not even halved, and the first review compares with
// this error. The run ends as stalled if that happens after this many steps.
constexpr double first_reviewed_error = 0.1;
constexpr Index least_stall = 50'000;
constexpr Index rounding_starts = 3;
// Setting the iteration up takes this long for each column.
constexpr double seconds_per_column = 1e-7;

// With no bound on the trace, a proof needs a definite slack. So once the iterate has converged, a
// share of the gap is spent on a margin. If that fails too, the run ends on its estimate.
enum class Pursuit {
  direct,      // The multipliers give a bound as they are.
  converging,  // The multipliers give no bound, and it is too early for a margin.
  seeking,     // A margin is in force, and there is no bound yet.
  tightening,  // The margin gives a bound, and may be wider than it need be.
};

using Start = std::shared_ptr<const WarmStart>;

Iterate expand(const FactoredStart& start, const Problem& problem, double rho) {
  Iterate iterate{start.point->dense(problem), problem.dense_costs(), start.multipliers->rows, rho};
  scale(problem.sign(), iterate.slack);
  std::erase_if(iterate.rows, [&](const Nonzero& y) { return !problem.has_row(y.index); });
  for (const auto [row, y] : iterate.rows) {
    for (const auto [column, value] : problem.terms(row)) iterate.slack[column] -= y * value;
  }
  return iterate;
}

class Proximal final : public Method {
 public:
  Proximal(Run& run, const Memory& memory)
      : run_(run),
        result_(run.result),
        gap_(run.options.gap),
        catalogue_(run.model, Cone::semidefinite),
        splitting_(catalogue_) {
    if (const auto* start = std::any_cast<Start>(&memory.start))
      result_.warm |= splitting_.start_from(**start);
    const auto* factored = std::any_cast<FactoredStart>(&memory.start);
    if (factored != nullptr && factored->point->columns == run.problem.columns()) {
      splitting_.start_at(expand(*factored, run.problem, splitting_.rho()));
      result_.warm = true;
    }
  }

  Status advance(const Deadline& deadline) override {
    iterate_to_check(deadline);
    check_bound(deadline);
    if (result_.certified() && gap_is_met()) {
      // The two sides can meet before the multipliers have settled.
      result_.estimate = Range{result_.bound, result_.primal}.clamp(result_.estimate);
      return Status::optimal;
    }
    if (const Status status = pursue_proof(); status != Status::running) return status;
    return splitting_.steps() >= next_review_ ? review(deadline) : Status::running;
  }

  void remember(Memory& memory) const override {
    const Start start = std::make_shared<const WarmStart>(splitting_.warm_start());
    memory.active_rows = start->active_rows();
    memory.start = start;
  }

 private:
  void iterate_to_check(const Deadline& deadline) {
    const Index allowed = run_.options.most_steps();
    const Index last_step = std::max<Index>(allowed - (result_.iterations - checked_at_), 1);
    for (bool due = false; !due;) {
      const Index before = splitting_.steps();
      if (before > 0) {
        splitting_.balance();
        splitting_.update_rows();
      }
      const Index count = std::min(
          std::clamp<Index>(before / scan_divisor, least_between_scans, most_between_scans),
          last_step - before);
      const Precision tracking = error_ > coarse_accuracy ? Precision::coarse : Precision::fine;
      splitting_.iterate(count - 1, tracking, deadline);
      // Without a proof to catch a missed eigenvalue, the step that may end the run must be exact.
      splitting_.iterate(1, splitting_.last_is_psd() && proved() ? tracking : Precision::exact,
                         deadline);
      now_ = splitting_.assess(deadline);

      if (run_.objective_is_constant()) measure_feasibility();
      error_ = (std::abs(now_.primal - now_.dual) + now_.primal_error) / now_.unit();
      const Index steps = splitting_.steps();
      due = check_is_due() || steps < before + count || steps >= last_step || deadline.reached();
    }
  }

  // Any feasible point is optimal, so only the violation counts.
  void measure_feasibility() {
    now_.primal = now_.dual = result_.sign * run_.problem.constant();
    now_.primal_error = now_.violation <= feasible_share * gap_ ? 0 : infinity;
    now_.dual_error = 0;
  }

  // This returns the gap, in the iteration's own unit.
  double wanted_error() const {
    return gap_ * std::min(GapRule(now_.size).unit(now_.primal, now_.dual) / now_.unit(), 1.0);
  }

  bool check_is_due() const {
    const Index steps = splitting_.steps();
    return error_ <= promising_gap * wanted_error() ||
           GapRule(now_.size).between(now_.dual, run_.solution_value()) <= gap_ ||
           now_.dual >= result_.sign * run_.options.cutoff ||
           steps >= std::min(2 * checked_at_, checked_at_ + most_between_checks);
  }

  void check_bound(const Deadline& deadline) {
    result_.iterations += splitting_.steps() - checked_at_;
    checked_at_ = splitting_.steps();
    splitting_.multipliers(multipliers_, deadline);
    if (run_.certify(multipliers_, deadline)) {
      pursuit_ = has_margin() ? Pursuit::tightening : Pursuit::direct;
    } else {
      pursuit_ = has_margin() ? Pursuit::seeking : Pursuit::converging;
    }
    const double distance =
        error_ + now_.dual_error / now_.unit() + now_.violation / believed_violation;
    if (!has_margin() && !(distance > tolerated_setback * best_distance_)) {
      best_distance_ = std::fmin(best_distance_, distance);
      kept_ = now_;
      result_.estimate = kept_.dual;
      run_.record_point(splitting_.point(), kept_.size);
    }
    // A primal value past the dual one shows that the violations are worth more than estimated.
    const double error = kept_.primal_error + (result_.certified() ? 0 : kept_.dual_error);
    result_.primal = std::max(kept_.primal + error, 2 * result_.dual() - kept_.primal +
                                                        (result_.certified() ? 0 : error));
    const bool round_now = checked_at_ >= 2 * rounded_at_;
    if (round_now) rounded_at_ = checked_at_;
    run_.round(round_now ? rounding_starts : 0, deadline);
  }

  bool feasible_enough() const {
    return kept_.violation <= believed_violation * std::min(gap_, loosest_believed_gap);
  }

  bool gap_is_met() const {
    return run_.gap_is_met() && (feasible_enough() || result_.primal == run_.solution_value());
  }

  bool proved() const { return pursuit_ == Pursuit::direct || pursuit_ == Pursuit::tightening; }
  bool has_margin() const {
    return pursuit_ == Pursuit::seeking || pursuit_ == Pursuit::tightening;
  }

  Status pursue_proof() {
    const bool margin_has_had_its_time = splitting_.steps() >= margin_until_;
    switch (pursuit_) {
      case Pursuit::direct: break;
      case Pursuit::converging:
        if (!feasible_enough() || !(best_distance_ <= converged_share * wanted_error())) break;
        if (!run_.margin_could_help()) return end_without_proof();
        pursuit_ = Pursuit::seeking;
        set_margin(splitting_.margin_worth(margin_share * wanted_error() * now_.unit()));
        break;
      case Pursuit::seeking:
        if (margin_has_had_its_time) return end_without_proof();
        break;
      case Pursuit::tightening:
        if (margin_has_had_its_time) set_margin(margin_shrink * margin_);
        break;
    }
    return Status::running;
  }

  void set_margin(double margin) {
    margin_ = margin;
    splitting_.set_objective(1, margin);
    margin_until_ = review_growth * splitting_.steps() + margin_steps;
  }

  Status end_without_proof() { return gap_is_met() ? Status::optimal : stall(); }

  Status stall() {
    result_.notes.emplace_back("the proximal method has stopped making progress");
    return Status::stalled;
  }

  Status review(const Deadline& deadline) {
    const double error = std::max(best_distance_, std::fmin(result_.gap(), 1.0));
    const bool stuck = !(error < reviewed_error_ / 2);
    reviewed_error_ = std::min(reviewed_error_, error);
    next_review_ = review_growth * splitting_.steps();
    if (!stuck || pursuit_ == Pursuit::seeking) return Status::running;
    const Status found = has_margin()
                             ? Status::running
                             : run_.diagnose(find_by_splitting, splitting_.steps(), deadline);
    return found == Status::running && splitting_.steps() >= least_stall ? stall() : found;
  }

  Run& run_;
  Result& result_;
  double gap_;

  Catalogue catalogue_;
  Splitting splitting_;
  Multipliers multipliers_;
  Assessment now_;           // This assesses the iterate.
  Assessment kept_;          // This assesses the result's point.
  double error_ = infinity;  // This is the iterate's own relative gap.
  double best_distance_ = infinity;
  double reviewed_error_ = first_reviewed_error;
  Pursuit pursuit_ = Pursuit::direct;
  double margin_ = 0;
  Index margin_until_ = 0;
  Index checked_at_ = 0;
  Index rounded_at_ = 0;
  Index next_review_ = first_review;
};

}  // namespace

bool has_proximal_start(const Memory& memory) {
  return std::any_cast<Start>(&memory.start) != nullptr;
}

// The work is fitted to timings: passes over the state, the rows, and each block's tracking with
// its overhead.
double proximal_step_work(const Problem& problem) {
  double work = 400 * real(problem.columns()) + 100 * real(problem.term_count() + problem.rows());
  for (const Block& block : problem.blocks()) {
    work += 2 * std::pow(real(block.order), 3) +
            1e3 * std::pow(real(std::min<Index>(block.order, 30)), 2) + 3e4;
  }
  return work + 1e4;
}

// The proximal method suits every model.
std::optional<Offer> offer_proximal(Run& run, const Memory& memory, double /*most_work*/,
                                    const Deadline& /*deadline*/) {
  const std::vector<BlockStructure>& blocks = run.model.structure.blocks;
  return Offer{.step_work = proximal_step_work(run.problem),
               .seconds = decomposition_seconds(run.problem),
               .bytes = run.problem.can_be_dense() ? Splitting::bytes(run.problem) : infinity,
               .at_home = blocks.size() == 1 && (blocks[0].box || blocks[0].trace_row),
               .start = [&run, &memory](const Deadline& deadline) {
                 return start_proximal(run, memory, deadline);
               }};
}

std::unique_ptr<Method> start_unscreened(Run& run, const Memory& memory, const Deadline& deadline) {
  run.reserve_dense(
      {Splitting::bytes(run.problem), "the proximal method"},
      decomposition_seconds(run.problem) + seconds_per_column * real(run.problem.columns()),
      deadline);
  return std::make_unique<Proximal>(run, memory);
}

std::unique_ptr<Method> start_proximal(Run& run, const Memory& memory, const Deadline& deadline) {
  const bool screen = !has_proximal_start(memory) && suits_screening(run.model);
  return (screen ? start_screening : start_unscreened)(run, memory, deadline);
}

}  // namespace sgc
