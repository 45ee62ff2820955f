#include "method/proximal.hpp"

#include "base/tune.hpp"
#include <cstdio>

namespace sgc {
namespace {

// A scan of all rows costs a few steps, and new rows cost Anderson's history.
#define steps_per_scan TUNE("scan", Index{25})
#define first_scan TUNE("scan0", Index{10})
// The primal value is believed once the relative violation is below this many times the gap.
#define believed_violation TUNE("believe", 10.0)
// Single precision serves until the iterate is this accurate.
#define coarse_accuracy TUNE("coarse", 2e-5)
// Progress is reviewed after this many steps, and then after three times as many each time.
constexpr Index first_review = 300;
// A run ends as stalled after this many steps if a review finds its error not even halved.
constexpr Index least_stall = 50'000;
// Rounding starts at a bound check, and at the end.
constexpr Index few_starts = 3;

class Proximal final : public Method {
 public:
  Proximal(Run& run, const Memory& memory)
      : run_(run),
        result_(run.result),
        relaxation_(run.problem, run.domain, semidefinite_cone),
        splitting_(relaxation_) {
    result_.warm |= splitting_.start_from(memory.splitting);
  }

  Status advance(const Deadline& deadline) override {
    iterate_to_check(deadline);
    check_bound(deadline);
    if (converged() && !wait_for_proof()) return Status::optimal;
    if (margin_until_ > 0 && !result_.certified() && splitting_.steps() >= margin_until_) {
      return Status::optimal;  // with the estimate from before the margin
    }
    return splitting_.steps() >= next_review_ ? review(deadline) : Status::running;
  }

  void remember(Memory& memory) const override { memory.splitting = splitting_.state(); }

 private:
  void iterate_to_check(const Deadline& deadline) {
    const double allowed = std::fmin(run_.options.max_iterations, 0x1p62);
    const Index last_step = std::max<Index>(static_cast<Index>(allowed) - earlier_steps_, 1);
    for (bool due = false; !due;) {
      const Index before = splitting_.steps();
      if (before > 0) {
        splitting_.balance();
        splitting_.update_rows();
      }
      const Index count = std::min(std::clamp<Index>(before / TUNE("scanf", 4), first_scan, steps_per_scan), last_step - before);
      const Precision tracking = TUNE("exact", 0) ? Precision::exact : error_ > coarse_accuracy ? Precision::coarse : Precision::fine;
      splitting_.iterate(count - 1, tracking, deadline);
      // Without a proof to catch a missed eigenvalue, the step that may end the run must be exact.
      const bool doubtful = !splitting_.last_is_psd() || (checked_at_ > 0 && !result_.certified());
      splitting_.iterate(1, doubtful ? Precision::exact : tracking, deadline);
      standing_ = splitting_.assess();
      result_.size = standing_.size;
      error_ = (std::abs(standing_.primal - standing_.dual) + standing_.primal_error) / unit();
      due = check_due() || splitting_.steps() < before + count || splitting_.steps() >= last_step || deadline.reached();
    }
  }

  double unit() const { return std::max(result_.unit(standing_.primal, standing_.dual), underflow); }

  // A check costs about as much as five steps, so it waits until it could end the run.
  bool check_due() const {
    const double gap = run_.options.gap;
    const bool near_solution =
        result_.solution && result_.gap(standing_.dual, result_.sign * result_.solution->value) <= gap;
    return TUNE("always", 0) || error_ <= TUNE("near", 1.5) * gap || near_solution || standing_.dual >= result_.sign * run_.options.cutoff ||
           2 * splitting_.steps() >= 3 * checked_at_ || splitting_.steps() >= checked_at_ + 500;
  }

  void check_bound(const Deadline& deadline) {
    checked_at_ = splitting_.steps();
    result_.iterations = earlier_steps_ + checked_at_;
    splitting_.multipliers(multipliers_, deadline);
    run_.certify(multipliers_, deadline);
    if (margin_until_ > 0 && !result_.certified()) return;
    // An iteration that does not converge wanders, so an earlier point may be the better one.
    const double distance = error_ + standing_.violation + standing_.dual_error / unit();
    const bool better = !(distance > 3 * best_distance_);
    best_distance_ = std::fmin(best_distance_, distance);
    if (better) run_.record_point(splitting_.point(), relaxation_.rows());
    if (better && margin_until_ == 0) {
      violation_ = standing_.violation;
      result_.estimate = standing_.dual;
      // A primal value past the bound shows that the violations are worth more than estimated.
      const double error = standing_.primal_error + (result_.certified() ? 0 : standing_.dual_error);
      const double overshoot = std::max(result_.dual() - standing_.primal, 0.0);
      result_.primal = standing_.primal + std::max(error, 2 * overshoot + (result_.certified() ? 0 : error));
    }
    const bool round_now = splitting_.steps() >= 2 * rounded_at_;
    if (round_now) rounded_at_ = splitting_.steps();
    run_.round(round_now ? few_starts : 0, deadline);
    if (TUNE("debug", 0)) std::fprintf(stderr, "     CHECK %ld bound %.9g primal %.9g gap %.1e\n", checked_at_, result_.bound, result_.primal, result_.gap());
  }

  bool converged() const {
    const bool exact = result_.solution && result_.primal == result_.sign * result_.solution->value;
    const bool feasible = violation_ <= believed_violation * std::min(run_.options.gap, 1e-3);
    if (margin_until_ > 0 && !result_.certified()) return false;
    return result_.gap() <= run_.options.gap && (feasible || (exact && result_.certified()));
  }

  // With no bound on the trace, a proof needs a definite slack. So once the primal value is good, a
  // share of the gap is spent on a margin.
  bool wait_for_proof() {
    if (result_.certified() || !run_.margin_could_help()) return false;
    if (result_.gap() > run_.options.gap / 4) return true;
    const double unit = result_.unit(result_.primal, result_.estimate);
    splitting_.set_objective(1, splitting_.margin_worth(run_.options.gap / 3 * unit));
    margin_until_ = 3 * splitting_.steps() + 500;
    next_review_ = std::max(next_review_, margin_until_);
    return true;
  }

  Status review(const Deadline& deadline) {
    const double error = std::max({error_, standing_.violation, std::fmin(result_.gap(), 1.0)});
    const bool stuck = !(error < reviewed_error_ / 2);
    reviewed_error_ = std::min(reviewed_error_, error);
    next_review_ = 3 * splitting_.steps();
    if (!stuck) return Status::running;
    const Status found = run_.diagnose(splitting_.steps(), deadline);
    return found == Status::running && splitting_.steps() >= least_stall ? Status::stalled : found;
  }

  Run& run_;
  Result& result_;
  Index earlier_steps_ = result_.iterations;
  Relaxation relaxation_;
  Splitting splitting_;
  Multipliers multipliers_;
  Standing standing_;
  double error_ = infinity;  // the iterate's own relative gap
  double best_distance_ = infinity;
  double violation_ = infinity;  // of the point that gave the primal value
  double reviewed_error_ = 0.1;
  Index checked_at_ = 0;
  Index rounded_at_ = 0;
  Index next_review_ = first_review;
  Index margin_until_ = 0;  // the step at which to give up on a proof, once there is a margin
};

}  // namespace

std::unique_ptr<Method> proximal_method(Run& run, const Memory& memory) {
  return std::make_unique<Proximal>(run, memory);
}

}  // namespace sgc
