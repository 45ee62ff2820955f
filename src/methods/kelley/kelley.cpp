#include "methods/kelley/kelley.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "base/gap.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/sparse_vector.hpp"
#include "methods/kelley/cut_finder.hpp"
#include "methods/kelley/master.hpp"
#include "methods/method.hpp"
#include "methods/options.hpp"
#include "methods/result.hpp"
#include "methods/run.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/catalogue.hpp"
#include "relax/structure/constraint.hpp"

namespace sgc {
namespace {

// GLPK's exact vertices are worth its slow pivots up to about the entries of a block of order 55.
constexpr Index most_simplex_columns = 1600;
// A cut that stays in the pool longer costs memory and scans, and may save a round.
constexpr Index most_idle_rounds = 20;
// The pool and the master may keep this many numbers together, which is 2 GB. Growing them needs
// half as much again.
constexpr Index most_stored_entries = 250'000'000;
// A run ends as stalled after this many rounds without progress, or as many as came before.
constexpr Index least_stalled_rounds = 2000;
constexpr Index most_rounds_unmoved = 5;
constexpr Index most_master_passes = 2000;
// These count the splitting steps spent on a certificate of infeasibility or unboundedness: for
// each round so far while masters fail to be solved, and before giving up.
constexpr Index diagnosis_per_round = 250;
constexpr Index last_diagnosis = 20'000;
constexpr Index starts_per_round = 3;
// Where there is no interior, the value moves as the root of an eigenvalue, which is twice its
// slope.
constexpr double shortfall_margin = 2;

// A master takes this long to set up, and this much memory with a few dense cuts.
constexpr double master_seconds_per_column = 2e-7;
constexpr double master_bytes_per_column = 400;
// A round has moved the point, or raised the value, if by more than these shares.
constexpr double least_point_move = 1e-13;
constexpr double least_value_gain = 1e-9;
// A diagnosis is dear, so the next waits until the rounds have grown by this factor.
constexpr Index diagnosis_spacing = 4;

bool wants_glpk(const Run& run) {
  if (run.options.master != "auto") return run.options.master == "glpk";
  Index columns = 0;
  for (std::size_t b = 0; b < run.problem.blocks().size(); ++b) {
    const Block& block = run.problem.blocks()[b];
    if (!can_be_priced(block, run.model.structure.blocks[b])) columns += block.size();
  }
  return columns <= most_simplex_columns;
}

class Kelley final : public Method {
 public:
  Kelley(Run& run, const Memory& memory, bool simplex)
      : run_(run),
        result_(run.result),
        catalogue_(run.model, run.options.starting_cone().held),
        finder_(catalogue_, run.options, simplex),
        master_(simplex ? glpk_master(catalogue_) : splitting_master(catalogue_, run.options.gap)) {
    for (const Index row : memory.active_rows) master_->add({Kind::row, row});
    result_.warm = add_cuts(memory.cuts);
  }

  // This is one round of Algorithm 1: it solves the master, tests its point, and separates it.
  Status advance(const Deadline& deadline) override {
    const MasterOutcome outcome = solve_master(deadline);
    if (outcome == MasterOutcome::interrupted) return Status::running;
    if (outcome == MasterOutcome::infeasible) return diagnose_or_stall(deadline);
    certify(deadline);
    if (!deadline.allows(finder_.seconds())) return Status::time_limit;

    const View point = solution_.point;
    result_.least_eigenvalue = finder_.least_eigenvalue(point);
    if (const Status status = test_point(outcome); status != Status::running) return status;

    const bool ray = outcome == MasterOutcome::ray;
    const bool cut_off = !is_semidefinite() && add_cuts(finder_.separate(point, ray, deadline));
    if (!cut_off && outcome != MasterOutcome::inexact) return diagnose_or_stall(deadline);
    return review(deadline);
  }

  std::optional<std::vector<BlockCut>> pool() const override {
    std::vector<BlockCut> cuts;
    for (const BlockCut& cut : catalogue_.pool()) {
      if (cut.cut) cuts.push_back(cut);
    }
    return cuts;
  }

 private:
  bool add_cuts(std::span<const BlockCut> cuts) {
    for (const BlockCut& cut : cuts) master_->add({Kind::cut, catalogue_.add_cut(cut)});
    result_.cut_count += std::ssize(cuts);
    return !cuts.empty();
  }

  // A factor-width cone is enforced by eigencuts on its minors until none is violated, or they no
  // longer move the point.
  MasterOutcome solve_master(const Deadline& deadline) {
    const double start = deadline.elapsed();
    const double last_value = solution_.value;
    const MasterOutcome& outcome = solution_.outcome;
    Vector before;
    for (Index pass = 0; pass < most_master_passes; ++pass) {
      master_->solve(deadline, solution_);
      if (outcome == MasterOutcome::interrupted || outcome == MasterOutcome::infeasible) break;
      if (!run_.options.plain) catalogue_.age_pool(most_idle_rounds);
      if (solution_.point == before ||
          !add_cuts(finder_.separate_minors(solution_.point, deadline)) ||
          outcome == MasterOutcome::inexact)
        break;
      before = solution_.point;
    }
    finder_.reward(solution_.value - last_value, deadline.elapsed() - start);
    return outcome;
  }

  void certify(const Deadline& deadline) {
    const auto round = static_cast<std::uint64_t>(++result_.iterations);
    result_.estimate = solution_.value;
    if (solution_.outcome == MasterOutcome::ray) return;
    // On a diagonal entry, X ⪰ 0 says all that a lower bound of zero does.
    SparseVector& bounds = solution_.multipliers.bounds;
    for (const Block& block : run_.problem.blocks()) {
      for (Index i = 0; i < block.order; ++i) {
        const Index column = block.column(i, i);
        const auto w = std::ranges::lower_bound(bounds, column, {}, &Nonzero::index);
        if (w == bounds.end() || w->index != column || run_.model.domain[column].lower > 0)
          continue;
        w->value = std::min(w->value, 0.0);
      }
    }
    run_.certify(solution_.multipliers, deadline);
    run_.record_point(solution_.point);
    run_.round(std::has_single_bit(round) ? starts_per_round : 0, deadline);
  }

  bool is_semidefinite() { return result_.least_eigenvalue > -finder_.tolerance(solution_.point); }

  Status test_point(MasterOutcome outcome) {
    const bool solved = outcome == MasterOutcome::solved;
    if (solved && is_semidefinite()) {
      if (const Status status = accept_point(); status != Status::running) return status;
    }
    if (!run_.options.plain && result_.certified() && run_.gap_is_met()) return Status::optimal;
    return solved && point_is_stuck() ? end_at_solver_accuracy() : Status::running;
  }

  // What is left of the point's negative part is priced by the dual slack.
  bool point_meets_gap() {
    const double shortfall = std::max(-result_.least_eigenvalue, 0.0);
    const double charge =
        shortfall > 0 ? shortfall_margin * shortfall * run_.slack_trace(solution_.multipliers) : 0;
    result_.primal =
        std::fmin(result_.primal, result_.sign * run_.problem.value(solution_.point) + charge);
    return run_.gap_is_met();
  }

  // Algorithm 1 ends here. If its tolerance is too loose for the gap, and not by the caller's wish,
  // it goes on with a tighter one.
  Status accept_point() {
    if (point_meets_gap()) return Status::optimal;
    const bool exact =
        GapRule(result_.size).between(result_.estimate, result_.primal) <= run_.options.gap / 2;
    if (exact || !(result_.least_eigenvalue < 0))
      return stall("Kelley's point is semidefinite, but the proved bound is far from the estimate");
    if (run_.options.psd_tolerance > Options().psd_tolerance)
      return stall(
          "Kelley's point is semidefinite to psd-tolerance, which is too loose for the gap");
    finder_.tighten(-result_.least_eigenvalue / finder_.tolerance(solution_.point) / 2);
    return Status::running;
  }

  Status stall(const char* why) {
    result_.notes.emplace_back(why);
    return Status::stalled;
  }

  // Cuts that are violated by less than the master's own tolerance do not move its point.
  bool point_is_stuck() {
    const bool moved = last_point_.empty() || distance(last_point_, solution_.point) >
                                                  least_point_move * norm(last_point_);
    last_point_ = solution_.point;
    rounds_unmoved_ = moved ? 0 : rounds_unmoved_ + 1;
    return rounds_unmoved_ >= most_rounds_unmoved;
  }

  // A large point may be semidefinite to working accuracy and yet miss an absolute ε.
  Status end_at_solver_accuracy() {
    const double relative_tolerance = run_.options.psd_tolerance * finder_.size(solution_.point);
    if (result_.least_eigenvalue > -relative_tolerance) point_meets_gap();
    return run_.gap_is_met() ? Status::optimal
                             : stall("Kelley's cuts no longer move the master's point");
  }

  Status diagnose_or_stall(const Deadline& deadline) {
    const Status found = run_.diagnose(find_by_splitting, last_diagnosis, deadline);
    return found == Status::running && !deadline.reached()
               ? stall("Kelley's method has stopped making progress")
               : found;
  }

  bool memory_is_full() const {
    return catalogue_.pool_entries() + master_->stored_entries() > most_stored_entries;
  }

  Status review(const Deadline& deadline) {
    if (memory_is_full() && !run_.options.plain) catalogue_.age_pool(0);
    if (memory_is_full()) return stall("the cuts have filled the 2 GB that they may take");
    const Index round = result_.iterations;
    if (solution_.value > best_value_ + least_value_gain * std::abs(solution_.value)) {
      best_value_ = solution_.value;
      improved_at_ = round;
    }
    if (round - improved_at_ > std::max(least_stalled_rounds, improved_at_)) {
      return diagnose_or_stall(deadline);
    }
    if (round < next_diagnosis_ || solution_.outcome == MasterOutcome::solved) {
      return Status::running;
    }
    next_diagnosis_ = diagnosis_spacing * round;
    return run_.diagnose(find_by_splitting, diagnosis_per_round * round, deadline);
  }

  Run& run_;
  Result& result_;
  Catalogue catalogue_;
  CutFinder finder_;
  std::unique_ptr<Master> master_;
  MasterSolution solution_;
  Vector last_point_;
  Index rounds_unmoved_ = 0;
  double best_value_ = -infinity;
  Index improved_at_ = 0;
  Index next_diagnosis_ = 8;
};

}  // namespace

std::unique_ptr<Method> start_kelley(Run& run, const Memory& memory, const Deadline& deadline) {
  // There is a bound to return even if the first master is never finished.
  run.certify({}, deadline);
  const double columns = real(run.problem.columns());
  run.reserve_dense({master_bytes_per_column * columns, "Kelley's method"},
                    master_seconds_per_column * columns, deadline);
  return std::make_unique<Kelley>(run, memory, wants_glpk(run));
}

}  // namespace sgc
