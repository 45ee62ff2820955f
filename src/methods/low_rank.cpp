#include "methods/low_rank.hpp"

#include <algorithm>
#include <any>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "base/deadline.hpp"
#include "base/error.hpp"
#include "base/gap.hpp"
#include "base/memory.hpp"
#include "base/random.hpp"
#include "base/types.hpp"
#include "engines/lowrank/moves.hpp"
#include "engines/lowrank/sweeps.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "methods/diagonal_proof.hpp"
#include "methods/proximal.hpp"
#include "methods/result.hpp"
#include "methods/run.hpp"
#include "model/problem.hpp"

namespace sgc {
namespace {

// Below this order a dense step costs no more than a sweep does.
constexpr Index least_suited_order = 20;
// A low rank sweeps faster, and suits a graph with small separators. One whose proof costs more
// than so many sweeps has none, and starts higher, since a failed proof would cost it more.
constexpr Index low_rank = 16;
constexpr Index high_rank = 32;
constexpr double sweeps_per_cheap_proof = 400;
// A sweep does at least this many multiply-adds in a second, and each is this many times slower
// than in a matrix product.
constexpr double sweep_speed = 5e9;
constexpr double sweep_slowness = 4;
// These are the time between looks at the clock and the residual, and the most between two returns
// to the caller.
constexpr double batch_seconds = 5e-4;
constexpr double most_step_seconds = 1;
constexpr Index least_step_sweeps = 16;

// A proof spends this share of the gap on a shift of the multipliers.
constexpr double shift_share = 0.97;
// A proof may pass once the residual is below this many shifts, and is tried then if the sweeps
// since the last have cost as much as it does. After a failure the residual must fall by this
// factor.
constexpr double hopeful_residual = 10;
constexpr double hope_decay = 0.8;
// A proof should pass once the residual is below this many shifts. If it does not, the rank grows
// by half.
constexpr double ample_residual = 1.2;
// A looser proof is made at the end, and whenever the sweeps have doubled and have cost this many
// proofs.
constexpr double proofs_between_loose = 12;
// The method has stalled if the residual is this small, or has not halved while so many sweeps
// tripled.
constexpr double least_residual = 1e-14;
constexpr Index least_stalled_sweeps = 20'000;
// A rank that is too low grows by this factor, and each sweep takes that much longer.
constexpr double rank_growth = 1.5;

Index whole_lanes(double rank) { return lanes * static_cast<Index>(std::ceil(rank / lanes)); }
// Some optimum has at most this rank (Barvinok; Pataki).
Index enough_rank(Index order) { return whole_lanes(std::sqrt(2 * real(order)) + 1); }

double sweep_operations(const DiagonalForm& form, Index rank) {
  return real(rank) * real(std::ssize(form.couplings.weights) + 8 * form.order());
}

// The method holds the vectors, two copies of them as a point, and the multipliers and the slack of
// a proof.
MemoryNeed low_rank_need(const DiagonalForm& form, Index rank) {
  return {real(form.order()) * (3 * sizeof(double) * real(rank) + 300) +
              50 * real(std::ssize(form.couplings.weights)),
          "the low-rank method"};
}

Matrix start_vectors(const DiagonalForm& form, const Memory& memory) {
  const auto* start = std::any_cast<FactoredStart>(&memory.start);
  if (start == nullptr || start->point->vectors.rows() == 0) return {};
  const FactoredPoint& old = *start->point;
  Matrix vectors(old.vectors.rows(), form.order());
  for (Index i = 0; i < form.order(); ++i) {
    const auto found = std::ranges::lower_bound(old.diagonals, form.coupled[i].column);
    if (found == old.diagonals.end() || *found != form.coupled[i].column) continue;
    add_scaled(1 / std::sqrt(form.coupled[i].range.upper),
               old.vectors.column(found - old.diagonals.begin()), vectors.column(i));
  }
  return vectors;
}

class LowRank final : public Method {
 public:
  LowRank(Run& run, const DiagonalForm& form, const Matrix& start)
      : run_(run),
        result_(run.result),
        form_(form),
        threads_(run.options.thread_count()),
        random_(run.options.whole_seed()),
        proof_(run, form),
        sweeps_(form, form.couplings, start, std::max(start.rows(), first_rank()), threads_,
                random_) {
    result_.warm |= start.rows() > 0;
  }

  Status advance(const Deadline& deadline) override {
    if (sweeps_.count() == 0) proof_.by_dominance(deadline);
    sweep_to_check(deadline);
    record();
    const bool ready = is_ready();
    const bool stuck = is_stuck();
    const bool out_of_time = !has_time_for_more(deadline);
    const bool last = stuck || out_of_time || sweeps_left() == 0;
    if (is_done()) return Status::optimal;
    if (!proof_.fits() || !deadline.allows(proof_.seconds())) {
      if (!ready && !last) return Status::running;
      proof_.by_pieces(sweeps_, random_, deadline);
      if (is_done()) return Status::optimal;
      if (sweeps_left() == 0 || deadline.cancelled()) return Status::running;
      return proof_.fits() ? Status::time_limit : Status::stalled;
    }
    if (ready) try_proof(deadline);
    if (!is_done() && (last || loose_proof_is_due())) {
      proof_.loosely(values_, sweeps_.residual(), deadline);
      proved_at_ = sweeps_.count();
    }
    if (is_done()) return Status::optimal;
    if (stuck) result_.notes.emplace_back("the low-rank method has stopped making progress");
    return stuck ? Status::stalled : out_of_time ? Status::time_limit : Status::running;
  }

  void remember(Memory& memory) const override {
    if (!point_) return;
    memory.start =
        FactoredStart{point_, std::make_shared<Multipliers>(form_.multipliers(values_.y))};
  }

 private:
  Index first_rank() const {
    const bool cheap =
        proof_.seconds() < sweeps_per_cheap_proof * sweep_operations(form_, low_rank) / sweep_speed;
    return std::min(cheap ? low_rank : high_rank, enough_rank(form_.order()));
  }
  double sweep_seconds() const {
    return sweep_operations(form_, sweeps_.rank()) / sweep_speed + 1e-7;
  }
  double seconds_since_proof() const {
    return real(sweeps_.count() - proved_at_) * sweep_seconds();
  }
  Index sweeps_left() const { return run_.options.most_steps() - result_.iterations; }
  // The method keeps time for two proofs, or half of all for a cheaper one.
  bool has_time_for_more(const Deadline& deadline) const {
    return deadline.remaining() > std::min(2 * proof_.seconds(), run_.options.seconds() / 2);
  }

  void sweep_to_check(const Deadline& deadline) {
    const Index batch =
        1 + static_cast<Index>(real(threads_ * threads_) * batch_seconds / sweep_seconds());
    const auto longest = static_cast<Index>(most_step_seconds / sweep_seconds());
    Index left =
        std::min(std::max(least_step_sweeps, std::min(sweeps_.count(), longest)), sweeps_left());
    do {
      const Index count =
          std::clamp<Index>(std::min(batch, sweeps_.count() / 8), 1, std::max<Index>(left, 1));
      sweeps_.run(count);
      result_.iterations += count;
      left -= count;
    } while (left > 0 && !is_ready() && has_time_for_more(deadline) && !deadline.cancelled());
  }

  // The estimate meets the primal value at any stationary point, so only a proof counts.
  bool is_done() const { return result_.certified() && (run_.gap_is_met() || run_.past_cutoff()); }

  void record() {
    Matrix vectors = sweeps_.vectors();
    values_ = measure(form_, form_.couplings, vectors);
    point_ = std::make_shared<FactoredPoint>(form_.point(run_.problem, std::move(vectors)));
    run_.record_point(point_, form_.unit * real(form_.order()));
    result_.primal = form_.objective(values_.primal);
    result_.estimate = std::fmax(form_.objective(values_.dual), result_.bound);
    run_.round(0, Deadline());
    const double enough =
        std::fmin(GapRule(result_.size).bound_that_meets(result_.primal, run_.options.gap),
                  result_.sign * run_.options.cutoff);
    const auto per_vector = [&](double value) {
      return shift_share * (value - enough) / form_.unit / real(std::max<Index>(form_.order(), 1));
    };
    shift_ = per_vector(form_.objective(values_.dual));
    hoped_shift_ = per_vector(result_.primal);
  }

  bool is_ample() const { return sweeps_.residual() <= ample_residual * hoped_shift_; }
  bool is_ready() const {
    return sweeps_.residual() <= hope_ * hoped_shift_ &&
           (is_ample() || seconds_since_proof() >= proof_.seconds());
  }

  bool is_stuck() {
    if (sweeps_.residual() < least_residual)
      return sweeps_.rank() >= enough_rank(form_.order()) || !is_ready();
    if (sweeps_.count() < next_review_) return false;
    next_review_ = 3 * sweeps_.count();
    const bool slow = !(sweeps_.residual() < reviewed_residual_ / 2);
    reviewed_residual_ = sweeps_.residual();
    return slow && sweeps_.count() >= least_stalled_sweeps;
  }

  void try_proof(const Deadline& deadline) {
    proved_at_ = sweeps_.count();
    if (shift_ > 0 && proof_.with_shift(values_, shift_, deadline) && is_done()) return;
    hope_ = hope_decay * sweeps_.residual() / hoped_shift_;
    const Index rank =
        std::min(whole_lanes(rank_growth * real(sweeps_.rank())), enough_rank(form_.order()));
    if (!is_ample() || rank <= sweeps_.rank() || !low_rank_need(form_, rank).fits()) return;
    sweeps_.raise_rank(rank, random_);
    hope_ = ample_residual;
  }

  bool loose_proof_is_due() const {
    return sweeps_.count() >= 2 * proved_at_ &&
           seconds_since_proof() > proofs_between_loose * proof_.seconds();
  }

  Run& run_;
  Result& result_;
  const DiagonalForm& form_;
  Index threads_;
  Random random_;
  DiagonalProof proof_;
  Sweeps sweeps_;
  Values values_;
  std::shared_ptr<const FactoredPoint> point_;
  double shift_ = 0;        // The gap allows this shift.
  double hoped_shift_ = 0;  // It will allow this one, once the two values have met.
  double hope_ = hopeful_residual;
  Index proved_at_ = 0;
  Index next_review_ = 100;
  double reviewed_residual_ = infinity;
};

}  // namespace

// A warm start of the proximal method is worth more than a cheaper step.
std::optional<Offer> offer_low_rank(Run& run, const Memory& memory, double /*most_work*/,
                                    const Deadline& /*deadline*/) {
  const std::optional<DiagonalForm>& form = run.model.structure.diagonal_form;
  const auto is_large = [](const Block& block) { return block.order >= least_suited_order; };
  if (!form || has_proximal_start(memory) ||
      (run.problem.can_be_dense() && std::ranges::none_of(run.problem.blocks(), is_large)))
    return std::nullopt;
  return Offer{.step_work = sweep_slowness * sweep_operations(*form, high_rank),
               .at_home = true,
               .start = [&run, &memory](const Deadline& deadline) {
                 return start_low_rank(run, memory, deadline);
               }};
}

std::unique_ptr<Method> start_low_rank(Run& run, const Memory& memory, const Deadline& deadline) {
  const std::optional<DiagonalForm>& form = run.model.structure.diagonal_form;
  require(form.has_value(),
          "the low-rank method takes only a problem whose constraints fix or cap each diagonal "
          "entry, as those of a graph without triangles do");
  deadline.insist();
  return with_memory(low_rank_need(*form, high_rank), [&] {
    return std::make_unique<LowRank>(run, *form, start_vectors(*form, memory));
  });
}

}  // namespace sgc
