// The choice of a method. The proximal one starts, since it often ends long before an
// interior-point method could, and since it leaves a warm start. It hands over once it has used a
// small share of what that would cost without coming near the gap, or once it ends without a proof.
#include "method/interior.hpp"
#include "method/proximal.hpp"

namespace sgc {
namespace {

// The proximal method gets this share of the other's work, and at least about 10 ms.
constexpr double trial_share = 0.1;
constexpr double least_trial = 1.5e8;
// Within this many times the gap it gets as much as the other.
constexpr double near_gaps = 20;
// The interior-point method is not chosen if it needs more.
constexpr double most_bytes = 4e9;

double proximal_step_work(const Problem& problem) {
  double work = 400 * real(problem.columns()) + 100 * real(problem.term_count() + problem.rows());
  for (const Block& block : problem.blocks())
    work += 2 * std::pow(real(block.order), 3) +
            1e3 * std::pow(real(std::min<Index>(block.order, 30)), 2) + 3e4;
  return work + 1e4;
}

class Automatic final : public Method {
 public:
  Automatic(Run& run, const Memory& memory, const Deadline& deadline)
      : run_(run),
        result_(run.result),
        step_work_(proximal_step_work(run.problem)),
        proximal_(start_proximal(run, memory, deadline)) {}

  Status advance(const Deadline& deadline) override {
    if (interior_) return advance_interior(deadline);
    run_.method = "proximal";
    const Status status = proximal_->advance(deadline);
    const bool unproved =
        status == Status::stalled || (status == Status::optimal && !result_.certified());
    if (tried_ || (status != Status::running && !unproved) || !should_hand_over(unproved, deadline))
      return status;
    tried_ = true;
    proximal_status_ = status;
    before_ = result_;
    interior_ = start_interior(run_, {}, deadline);
    return Status::running;
  }

  void remember(Memory& memory) const override { proximal_->remember(memory); }

 private:
  bool should_hand_over(bool ended, const Deadline& deadline) {
    const double spent = step_work_ * real(result_.iterations);
    if (!ended && spent < least_trial) return false;
    if (real(result_.iterations) + 1 >= run_.options.max_iterations || deadline.reached())
      return false;
    if (!cost_) cost_ = interior_cost(run_.model, std::max(spent, least_trial) / 2);
    if (!cost_ || cost_->bytes > most_bytes || !MemoryNeed{cost_->bytes}.fits() ||
        cost_->seconds > 3 * deadline.remaining())
      return false;
    const bool near = result_.certified() && result_.gap() <= near_gaps * run_.options.gap;
    return spent >= (near && !ended ? 1 : trial_share) * cost_->work;
  }

  // If it stalls further from the gap than the proximal method was, that one goes on.
  Status advance_interior(const Deadline& deadline) {
    const Status status = interior_->advance(deadline);
    if (status != Status::stalled) return status;
    const bool converged =
        GapRule(result_.size).between(result_.estimate, result_.primal) <= run_.options.gap;
    // Where nothing is proved after both, more steps of a first-order method will not help.
    if (converged || (std::isnan(result_.primal) && run_.objective_is_constant()) ||
        (!result_.certified() && proximal_status_ != Status::optimal))
      return status;
    result_.notes = before_.notes;
    interior_.reset();
    result_.estimate = before_.estimate;
    result_.primal = before_.primal;
    result_.size = before_.size;
    result_.point = std::move(before_.point);
    const bool still_met = proximal_status_ == Status::optimal && run_.gap_is_met();
    return still_met                             ? Status::optimal
           : proximal_status_ == Status::running ? Status::running
                                                 : Status::stalled;
  }

  Run& run_;
  Result& result_;
  double step_work_;
  std::unique_ptr<Method> proximal_, interior_;
  std::optional<InteriorCost> cost_;
  bool tried_ = false;
  Status proximal_status_ = Status::running;
  Result before_;  // the hand-over
};

}  // namespace

std::unique_ptr<Method> start_automatic(Run& run, const Memory& memory, const Deadline& deadline) {
  return std::make_unique<Automatic>(run, memory, deadline);
}

}  // namespace sgc
