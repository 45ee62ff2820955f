#include "method/proximal.hpp"

namespace sgc {
namespace {

// A scan of all rows costs a few steps, and new rows cost Anderson's history. Scans come sooner at
// first, while the working set is far from complete.
constexpr Index least_between_scans = 5;
constexpr Index most_between_scans = 25;
// The primal value is believed once the relative violation is below this many times the gap.
constexpr double believed_violation = 3;
// Single precision serves until the iterate is this accurate.
constexpr double coarse_accuracy = 5e-5;
// Progress is reviewed after this many steps, and then after three times as many each time.
constexpr Index first_review = 300;
// A run ends as stalled after this many steps if a review finds its error not even halved.
constexpr Index least_stall = 50'000;
constexpr Index rounding_starts = 3;

class Proximal final : public Method {
 public:
  Proximal(Run& run, const Memory& memory)
      : run_(run),
        result_(run.result),
        gap_(run.options.gap),
        relaxation_(run.problem, run.domain, semidefinite_cone),
        splitting_(relaxation_) {
    result_.warm |= splitting_.start_from(memory.splitting);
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

  void remember(Memory& memory) const override { memory.splitting = splitting_.state(); }

 private:
  void iterate_to_check(const Deadline& deadline) {
    const auto allowed = static_cast<Index>(std::fmin(run_.options.max_iterations, 0x1p62));
    const Index last_step = std::max<Index>(allowed - earlier_steps_, 1);
    for (bool due = false; !due;) {
      const Index before = splitting_.steps();
      if (before > 0) {
        splitting_.balance();
        splitting_.update_rows();
      }
      const Index count =
          std::min(std::clamp<Index>(before / 8, least_between_scans, most_between_scans),
                   last_step - before);
      const Precision tracking = error_ > coarse_accuracy ? Precision::coarse : Precision::fine;
      splitting_.iterate(count - 1, tracking, deadline);
      // Without a proof to catch a missed eigenvalue, the step that may end the run must be exact.
      splitting_.iterate(1, splitting_.last_is_psd() && proved_ ? tracking : Precision::exact,
                         deadline);
      standing_ = splitting_.assess();
      result_.size = standing_.size;
      if (run_.objective_is_constant) measure_feasibility();
      error_ =
          (std::abs(standing_.primal - standing_.dual) + standing_.primal_error) / standing_.unit();
      const Index steps = splitting_.steps();
      due = check_is_due() || steps < before + count || steps >= last_step || deadline.reached();
    }
  }

  // Any feasible point is optimal, so only the violation counts.
  void measure_feasibility() {
    standing_.primal = standing_.dual = result_.sign * run_.problem.constant();
    standing_.primal_error = standing_.violation <= gap_ / 1000 ? 0 : infinity;
    standing_.dual_error = 0;
  }

  // A check costs about as much as five steps, so it waits until it could end the run.
  bool check_is_due() const {
    const Index steps = splitting_.steps();
    return error_ <= 1.5 * gap_ || result_.gap(standing_.dual, run_.solution_value()) <= gap_ ||
           standing_.dual >= result_.sign * run_.options.cutoff ||
           steps >= std::min(2 * checked_at_, checked_at_ + 250);
  }

  void check_bound(const Deadline& deadline) {
    checked_at_ = splitting_.steps();
    result_.iterations = earlier_steps_ + checked_at_;
    splitting_.multipliers(multipliers_, deadline);
    proved_ = run_.certify(multipliers_, deadline);
    // An iteration that does not converge wanders, so an earlier point may be the better one.
    const double distance =
        error_ + standing_.dual_error / standing_.unit() + standing_.violation / believed_violation;
    if (margin_ == 0 && !(distance > 3 * best_distance_)) {
      best_distance_ = std::fmin(best_distance_, distance);
      kept_ = standing_;
      result_.estimate = kept_.dual;
      run_.record_point(splitting_.point(), relaxation_.rows());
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
    return kept_.violation <= believed_violation * std::min(gap_, 1e-3);
  }

  bool gap_is_met() const {
    const bool close = result_.gap() <= gap_ &&
                       std::abs(result_.dual() - result_.primal) <= 1.01 * gap_ * standing_.unit();
    return close && (feasible_enough() || result_.primal == run_.solution_value());
  }

  // With no bound on the trace, a proof needs a definite slack. So once the iterate has converged,
  // a share of the gap is spent on a margin. If that fails too, the run ends on its estimate.
  Status pursue_proof() {
    const bool converged = feasible_enough() && best_distance_ <= gap_ / 4;
    if (margin_ == 0 && (proved_ || !converged)) return Status::running;
    if (margin_ > 0 && splitting_.steps() < margin_until_) return Status::running;
    if (!proved_ && (margin_ > 0 || !run_.margin_could_help())) {
      return gap_is_met() ? Status::optimal : Status::stalled;
    }
    margin_ = margin_ == 0 ? splitting_.margin_worth(gap_ / 3 * standing_.unit()) : margin_ / 4;
    splitting_.set_objective(1, margin_);
    margin_until_ = 3 * splitting_.steps() + 500;
    return Status::running;
  }

  Status review(const Deadline& deadline) {
    const double error = std::max(best_distance_, std::fmin(result_.gap(), 1.0));
    const bool stuck = !(error < reviewed_error_ / 2);
    reviewed_error_ = std::min(reviewed_error_, error);
    next_review_ = 3 * splitting_.steps();
    if (!stuck || (margin_ > 0 && !proved_)) return Status::running;
    const Status found =
        margin_ > 0 ? Status::running : run_.diagnose(splitting_.steps(), deadline);
    return found == Status::running && splitting_.steps() >= least_stall ? Status::stalled : found;
  }

  Run& run_;
  Result& result_;
  double gap_;
  Index earlier_steps_ = result_.iterations;
  Relaxation relaxation_;
  Splitting splitting_;
  Multipliers multipliers_;
  Standing standing_;        // of the iterate
  Standing kept_;            // of the result's point
  double error_ = infinity;  // the iterate's own relative gap
  double best_distance_ = infinity;
  double reviewed_error_ = 0.1;
  bool proved_ = true;  // whether the last check gave a finite bound
  double margin_ = 0;
  Index margin_until_ = 0;
  Index checked_at_ = 0;
  Index rounded_at_ = 0;
  Index next_review_ = first_review;
};

}  // namespace

std::unique_ptr<Method> proximal_method(Run& run, const Memory& memory) {
  return std::make_unique<Proximal>(run, memory);
}

}  // namespace sgc
