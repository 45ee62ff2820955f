#include "methods/automatic.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/error.hpp"
#include "base/gap.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "methods/result.hpp"
#include "methods/run.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {
namespace {

// The first method gets this share of the interior-point method's work, and at least about 2 ms.
constexpr double trial_share = 0.05;
constexpr double least_trial = 3e7;
// A face leaves no interior, which troubles that method and not the proximal one.
constexpr double face_trial_share = 0.2;
// The first method gets as much work as the other once it is within this many gaps, or on a
// structure that suits it.
constexpr double near_gaps = 20;
// The interior-point method is not chosen if it needs more bytes than this.
constexpr double most_bytes = 4e9;
// Where the interior-point method stalls, the first goes on for as long as its gap halves while its
// steps grow by this factor. It does not resume from the hopeless gap or more.
constexpr Index resumed_growth = 3;
constexpr double hopeless_gap = 0.5;
// Once the first has ended without a proof, the other may do this many times the usual work.
constexpr double last_resort_factor = 100;
// The other method's time is estimated cautiously, so it starts unless it needs this many times
// what is left.
constexpr double time_caution = 3;
// A method whose point is too far from feasible to have a value counts as this far from the end.
constexpr double unknown_gap = 0.01;

double known_gap(double gap) { return std::isnan(gap) ? unknown_gap : gap; }

// This is the part of a result that is one method's own. The best bound and solution are common.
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
    std::swap(compact_, result.compact);
    std::swap(notes_, result.notes);
  }

 private:
  double estimate_ = not_a_number;
  double primal_ = not_a_number;
  double size_ = 0;
  Vector point_;
  std::shared_ptr<const CompactPoint> compact_;
  std::vector<std::string> notes_;
};

class Automatic final : public Method {
 public:
  Automatic(Run& run, const Memory& memory, const Deadline& deadline)
      : run_(run), result_(run.result) {
    std::tie(name_, opening_) = opening_offer(run, memory, deadline);
    if (!lead(memory, deadline)) first_ = opening_.start(deadline);
  }

  Status advance(const Deadline& deadline) override {
    const Index steps = result_.iterations;
    const Stage stage = stage_;
    const Status status = stage == Stage::leading     ? advance_leader(deadline)
                          : stage == Stage::trial     ? advance_trial(deadline)
                          : stage == Stage::finishing ? advance_finisher(deadline)
                                                      : advance_resumed(deadline);
    const bool is_first = stage == Stage::trial || stage == Stage::resumed;
    result_.work +=
        real(result_.iterations - steps) * (is_first ? opening_.step_work : finisher_step_work_);
    return status;
  }

  void conclude() override {
    if (stage_ == Stage::leading) finisher_->conclude();
    if (other_ && (std::isnan(result_.gap()) || other_->gap(result_) < own_gap()))
      other_->swap_with(result_);
  }

  void remember(Memory& memory) const override {
    if (first_) first_->remember(memory);
  }

 private:
  enum class Stage {
    leading,    // The other method goes first, since it is cheap.
    trial,      // The first method is at work, and may yet hand over.
    finishing,  // The other method is at work.
    resumed,    // The other method has stalled, and the first goes on while it gains.
  };

  bool has_face() const {
    return std::ranges::any_of(run_.model.structure.blocks,
                               [](const BlockStructure& block) { return !block.face.empty(); });
  }
  double own_gap() const { return known_gap(result_.gap()); }

  bool can_open() const {
    return run_.problem.products().empty() && MemoryNeed{opening_.bytes}.fits() &&
           opening_.bytes < infinity;
  }

  // A warm start is worth more than a lead that saves little.
  bool lead(const Memory& memory, const Deadline& deadline) {
    const double most_work = !can_open()                ? infinity
                             : memory.start.has_value() ? 0
                                                        : leading_steps * opening_.step_work;
    auto offer = first_offer(Role::leads, run_, memory, most_work, deadline);
    if (!offer) return false;
    if (!offer->second.at_home && offer->second.work > most_work) {
      if (!offer->second.is_partial) finishing_ = std::move(offer);
      return false;
    }
    run_.method = offer->first;
    finisher_ = offer->second.start(deadline);
    finisher_step_work_ = offer->second.step_work;
    may_finish_ = offer->second.is_partial;
    stage_ = Stage::leading;
    return true;
  }

  // The opener takes over from a leader that has stalled or has no proof, unless that has all but
  // ended or is far cheaper.
  Status advance_leader(const Deadline& deadline) {
    const Status status = finisher_->advance(deadline);
    const bool is_out_of_proportion =
        opening_.step_work > std::max(least_trial, last_resort_factor * finisher_step_work_);
    const bool lacks_proof = status == Status::optimal && !result_.certified();
    may_finish_ |= lacks_proof && !is_out_of_proportion;
    if ((status != Status::stalled && !lacks_proof) || !can_open() ||
        !deadline.allows(opening_.seconds) ||
        (!may_finish_ && (own_gap() <= near_gaps * run_.options.gap || is_out_of_proportion)))
      return status;
    other_.emplace(result_);
    // The start may run out of time, and the leader must then still be there to conclude.
    first_ = opening_.start(deadline);
    finisher_.reset();
    stage_ = may_finish_ ? Stage::trial : Stage::resumed;
    finisher_steps_ = result_.iterations;
    first_steps_ = std::lround(leading_steps);
    reviewed_gap_ = unknown_gap / hopeless_gap / hopeless_gap;
    if (may_finish_) other_.reset();
    return Status::running;
  }

  Status advance_trial(const Deadline& deadline) {
    run_.method = name_;
    first_status_ = first_->advance(deadline);
    const bool ended = first_status_ == Status::stalled ||
                       (first_status_ == Status::optimal && !result_.certified());
    if (first_status_ != Status::running && !ended) return first_status_;
    const Offer* offer = worthwhile_offer(ended, deadline);
    if (offer == nullptr) return first_status_;
    finisher_ = offer->start(deadline);
    finisher_step_work_ = offer->step_work;
    finishing_.reset();
    first_steps_ = result_.iterations;
    stage_ = Stage::finishing;
    return Status::running;
  }

  // This returns the offer of a method to hand over to, once the first has had its share of that
  // work.
  const Offer* worthwhile_offer(bool ended, const Deadline& deadline) {
    const double spent = opening_.step_work * real(result_.iterations);
    if ((!ended && spent < least_trial) ||
        real(result_.iterations) + 1 >= run_.options.max_iterations || deadline.reached())
      return nullptr;
    const bool near =
        opening_.at_home || (result_.certified() && result_.gap() <= near_gaps * run_.options.gap);
    const double worthwhile = ended  ? std::max(spent, least_trial) / trial_share
                              : near ? spent
                                     : spent / (has_face() ? face_trial_share : trial_share);
    if (!finishing_) finishing_ = first_offer(Role::finishes, run_, {}, worthwhile, deadline);
    if (!finishing_) return nullptr;
    Offer& offer = finishing_->second;
    // An offer that can never be taken gives back what was built for it.
    if (offer.bytes > most_bytes || offer.seconds > time_caution * deadline.remaining())
      offer.start = nullptr;
    const bool affordable = offer.work <= (ended ? last_resort_factor : 1) * worthwhile;
    return offer.start && affordable && MemoryNeed{offer.bytes}.fits() ? &offer : nullptr;
  }

  Status advance_finisher(const Deadline& deadline) {
    if (!other_) other_.emplace(result_);
    const Status status = finisher_->advance(deadline);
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
    finisher_.reset();
    stage_ = Stage::resumed;
    finisher_steps_ = result_.iterations - first_steps_;
    reviewed_gap_ = own_gap();
    return Status::running;
  }

  Status advance_resumed(const Deadline& deadline) {
    run_.method = name_;
    first_status_ = first_->advance(deadline);
    const Index steps = result_.iterations - finisher_steps_;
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
  std::string_view name_;  // This names the first method.
  Offer opening_{};
  std::optional<std::pair<std::string_view, Offer>> finishing_;
  std::unique_ptr<Method> first_, finisher_;
  Stage stage_ = Stage::trial;
  Status first_status_ = Status::running;
  // This belongs to the method that is not at work, once both have been.
  std::optional<Standing> other_;
  // The first method had taken this many steps at the hand-over, or at the last review.
  Index first_steps_ = 0;
  Index finisher_steps_ = 0;
  bool may_finish_ = true;  // This says whether a finisher has more to offer than the leader had.
  double finisher_step_work_ = 0;
  double reviewed_gap_ = infinity;
};

}  // namespace

std::pair<std::string_view, Offer> opening_offer(Run& run, const Memory& memory,
                                                 const Deadline& deadline) {
  auto offer = first_offer(Role::opens, run, memory, infinity, deadline);
  if (!offer) fail(SGC_ERROR_INTERNAL, "no method suits the problem");
  return std::move(*offer);
}

std::unique_ptr<Method> start_automatic(Run& run, const Memory& memory, const Deadline& deadline) {
  return std::make_unique<Automatic>(run, memory, deadline);
}

}  // namespace sgc
