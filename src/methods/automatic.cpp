#include "methods/automatic.hpp"

#include "methods/interior.hpp"
#include "methods/low_rank.hpp"
#include "methods/proximal.hpp"

namespace sgc {
namespace {

// Below this order a dense step costs no more than a sweep does.
constexpr Index least_low_rank_order = 20;
// The first method gets this share of the interior-point method's work, and at least about 2 ms.
constexpr double trial_share = 0.05;
constexpr double least_trial = 3e7;
// A face leaves no interior, which troubles that method and not the proximal one.
constexpr double face_trial_share = 0.2;
// It gets as much as the other within this many times the gap, or on a structure that suits it.
constexpr double near_gaps = 20;
// The interior-point method is not chosen if it needs more.
constexpr double most_bytes = 4e9;
// Where that stalls, the first goes on for as long as its gap halves while its steps grow so much.
constexpr Index resumed_growth = 3;
constexpr double hopeless_gap = 0.5;
// Once the first has ended without a proof, the other may do this many times the usual work.
constexpr double last_resort_factor = 100;
// Its time is estimated cautiously, so it starts unless it needs this many times what is left.
constexpr double time_caution = 3;
// A method whose point is too far from feasible to have a value counts as this far from the end.
constexpr double unknown_gap = 0.01;

// Fitted to timings: passes over the state, the rows, and each block's tracking with its overhead.
double proximal_step_work(const Problem& problem) {
  double work = 400 * real(problem.columns()) + 100 * real(problem.term_count() + problem.rows());
  for (const Block& block : problem.blocks()) {
    work += 2 * std::pow(real(block.order), 3) +
            1e3 * std::pow(real(std::min<Index>(block.order, 30)), 2) + 3e4;
  }
  return work + 1e4;
}

double known_gap(double gap) { return std::isnan(gap) ? unknown_gap : gap; }

// The part of a result that is one method's own. The best bound and solution are common.
class Standing {
 public:
  explicit Standing(Result& result) { swap_with(result); }

  double gap(const Result& result) const {
    return known_gap(
        GapRule(size_).between(result.certified() ? result.bound : estimate_, primal_));
  }
  void swap_with(Result& result) {
    std::swap(estimate_, result.estimate);
    std::swap(primal_, result.primal);
    std::swap(size_, result.size);
    std::swap(point_, result.point);
    std::swap(factored_, result.factored);
    std::swap(notes_, result.notes);
  }

 private:
  double estimate_ = not_a_number;
  double primal_ = not_a_number;
  double size_ = 0;
  Vector point_;
  std::shared_ptr<const FactoredPoint> factored_;
  std::vector<std::string> notes_;
};

class Automatic final : public Method {
 public:
  Automatic(Run& run, const Memory& memory, const Deadline& deadline)
      : run_(run),
        result_(run.result),
        name_(first_choice(run, memory)),
        first_(find_method(name_).start(run, memory, deadline)),
        step_work_(is_low_rank() ? sweep_work(*run.model.structure.diagonal_form)
                                 : proximal_step_work(run.problem)) {}

  Status advance(const Deadline& deadline) override {
    if (interior_) return advance_interior(deadline);
    run_.method = name_;
    first_status_ = first_->advance(deadline);
    if (other_) return review_resumed();
    const bool ended = first_status_ == Status::stalled ||
                       (first_status_ == Status::optimal && !result_.certified());
    if ((first_status_ != Status::running && !ended) || !should_hand_over(ended, deadline))
      return first_status_;
    interior_ = start_interior(run_, {}, deadline);
    first_steps_ = result_.iterations;
    return Status::running;
  }

  void conclude() override {
    if (other_ && (std::isnan(result_.gap()) || other_->gap(result_) < own_gap()))
      other_->swap_with(result_);
  }

  void remember(Memory& memory) const override { first_->remember(memory); }

 private:
  bool is_low_rank() const { return name_ == "low-rank"; }
  bool is_at_home() const {
    const std::vector<BlockStructure>& blocks = run_.model.structure.blocks;
    return is_low_rank() || (blocks.size() == 1 && (blocks[0].box || blocks[0].trace_row));
  }
  bool has_face() const {
    return std::ranges::any_of(run_.model.structure.blocks,
                               [](const BlockStructure& block) { return !block.face.empty(); });
  }
  double own_gap() const { return known_gap(result_.gap()); }

  bool should_hand_over(bool ended, const Deadline& deadline) {
    const double spent = step_work_ * real(result_.iterations);
    if ((!ended && spent < least_trial) || !run_.problem.can_be_dense() ||
        real(result_.iterations) + 1 >= run_.options.max_iterations || deadline.reached())
      return false;
    const bool near =
        is_at_home() || (result_.certified() && result_.gap() <= near_gaps * run_.options.gap);
    const double worthwhile = ended  ? std::max(spent, least_trial) / trial_share
                              : near ? spent
                                     : spent / (has_face() ? face_trial_share : trial_share);
    if (!cost_ && least_interior_work(run_.problem) <= worthwhile)
      cost_ = interior_cost(run_.model);
    return cost_ && cost_->work <= (ended ? last_resort_factor : 1) * worthwhile &&
           cost_->bytes <= most_bytes && MemoryNeed{cost_->bytes}.fits() &&
           cost_->seconds <= time_caution * deadline.remaining();
  }

  Status advance_interior(const Deadline& deadline) {
    if (!other_) other_.emplace(result_);
    const Status status = interior_->advance(deadline);
    if (status == Status::running || status == Status::optimal || status == Status::infeasible ||
        status == Status::unbounded || status == Status::time_limit)
      return status;
    const bool first_is_nearer = other_->gap(result_) < own_gap();
    // A first-order method will not help with a problem that has no bound, or is all but solved.
    const bool converged =
        !has_face() && GapRule(result_.size).between(result_.estimate, result_.primal) <=
                           near_gaps * run_.options.gap;
    const bool resume = status == Status::stalled && first_status_ == Status::running &&
                        result_.certified() && !converged && !run_.objective_is_constant() &&
                        other_->gap(result_) < hopeless_gap;
    if (resume || (first_is_nearer && (result_.certified() || first_status_ == Status::optimal)))
      other_->swap_with(result_);
    if (!resume)
      return first_status_ == Status::optimal && run_.gap_is_met() ? Status::optimal : status;
    interior_.reset();
    interior_steps_ = result_.iterations - first_steps_;
    reviewed_gap_ = own_gap();
    return Status::running;
  }

  Status review_resumed() {
    const Index steps = result_.iterations - interior_steps_;
    if (first_status_ != Status::running || steps < resumed_growth * first_steps_)
      return first_status_;
    first_steps_ = steps;
    if (own_gap() < std::exchange(reviewed_gap_, own_gap()) / 2) return Status::running;
    if (other_->gap(result_) <= own_gap()) other_->swap_with(result_);
    if (result_.notes.empty())
      result_.notes.emplace_back("both methods have stopped making progress");
    return Status::stalled;
  }

  Run& run_;
  Result& result_;
  std::string_view name_;  // of the first method
  std::unique_ptr<Method> first_, interior_;
  double step_work_;
  std::optional<InteriorCost> cost_;
  Status first_status_ = Status::running;
  std::optional<Standing> other_;  // of the method that is not at work, once both have been
  Index first_steps_ = 0;          // at the hand-over, or at the last review
  Index interior_steps_ = 0;
  double reviewed_gap_ = infinity;
};

}  // namespace

std::string_view first_choice(const Run& run, const Memory& memory) {
  const auto is_large = [](const Block& block) { return block.order >= least_low_rank_order; };
  const bool low_rank =
      run.model.structure.diagonal_form && !has_proximal_start(memory) &&
      (std::ranges::any_of(run.problem.blocks(), is_large) || !run.problem.can_be_dense());
  return low_rank ? "low-rank" : "proximal";
}

std::unique_ptr<Method> start_automatic(Run& run, const Memory& memory, const Deadline& deadline) {
  return std::make_unique<Automatic>(run, memory, deadline);
}

}  // namespace sgc
