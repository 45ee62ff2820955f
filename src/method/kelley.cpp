#include "method/kelley.hpp"

#include <bit>

#include "linalg/kernels.hpp"
#include "master/master.hpp"
#include "method/strategy.hpp"
#include "oracle/support_search.hpp"

namespace sgc {
namespace {

// GLPK's exact vertices are worth its slow pivots up to about the entries of a block of order 55.
constexpr Index most_simplex_columns = 1600;
// Without `plain`: the cuts for each block in a round. Each dense cut slows every splitting step by
// more than a rank-one part is worth.
constexpr Index simplex_cuts = 3;
constexpr Index splitting_cuts = 1;
// The weight of the latest point in the running mean. Vertices jump further than inexact iterates.
constexpr double simplex_recency = 0.1;
constexpr double splitting_recency = 0.4;
// A cut that stays in the pool longer costs memory and scans, and may save a round.
constexpr Index most_idle_rounds = 20;
// Numbers that the pool and the master may keep together, which is 2 GB. Growing them needs
// half as much again.
constexpr Index most_stored_entries = 250'000'000;
// A run ends as stalled after this many rounds without progress, or as many as came before.
constexpr Index least_stall = 2000;
constexpr Index most_rounds_unmoved = 5;
constexpr Index diagnosis_steps = 2000;
constexpr Index minors_per_pass = 50;

bool wants_glpk(const Problem& problem, const Options& options) {
  if (options.master != "auto") return options.master == "glpk";
  const std::vector<char> priced = priced_blocks(problem);
  Index columns = 0;
  for (Index b = 0; b < std::ssize(priced); ++b) {
    if (priced[b] == 0) columns += problem.blocks()[b].size();
  }
  return columns <= most_simplex_columns;
}

class Kelley final : public Method {
 public:
  Kelley(Run& run, const Memory& memory, const std::optional<OracleSettings>& oracle)
      : run_(run),
        result_(run.result),
        problem_(run.problem),
        relaxation_(run.problem, run.domain, run.options.width()),
        simplex_(wants_glpk(run.problem, run.options)),
        master_(simplex_ ? glpk_master(relaxation_)
                         : splitting_master(relaxation_, run.options.gap)),
        oracle_(oracle.value_or(OracleSettings{})) {
    if (!oracle) configure_oracle();
    minors_.settings.gauge = lp_gauge(1);
    minors_.settings.restriction = MaxSupport{relaxation_.width()};
    minors_.settings.max_cuts = minors_per_pass;
    for (const Block& block : problem_.blocks()) {
      const Index width = relaxation_.width();
      require(width <= soc_cone || width >= block.order ||
                  enumeration_is_affordable(block.order, width),
              "cone fw:{} is too wide to be separated exactly at order {}", width, block.order);
    }
    for (const auto& [constraint, offset] : memory.splitting.rows) {
      const bool active =
          constraint.kind == Kind::row && offset != 0 && relaxation_.exists(constraint);
      if (active && !relaxation_.held(constraint)) master_->add(constraint);
    }
    for (const BlockCut& cut : memory.cuts) add_cut(cut);
    result_.warm = !memory.cuts.empty();
  }

  // One round of Algorithm 1.
  Status advance(const Deadline& deadline) override {
    const MasterOutcome outcome = solve_master(deadline);
    if (outcome == MasterOutcome::interrupted) return Status::running;
    if (outcome == MasterOutcome::infeasible) return diagnose_or_stall(deadline);
    record(deadline);
    if (!deadline.allows(separation_seconds())) return Status::time_limit;

    const bool semidefinite = least_eigenvalue() > -tolerance();
    if (semidefinite && outcome == MasterOutcome::solved) return accept_point();
    if (!run_.options.plain && result_.certified() && result_.gap() <= run_.options.gap) {
      return Status::optimal;
    }
    if (outcome == MasterOutcome::solved && point_is_stuck()) return end_at_solver_accuracy();
    const bool cut_off = !semidefinite && separate(deadline);
    if (!cut_off && outcome != MasterOutcome::inexact) return diagnose_or_stall(deadline);
    return review(deadline);
  }

  void remember(Memory& memory) const override {
    std::vector<BlockCut> cuts;
    for (const BlockCut& cut : relaxation_.pool()) {
      if (cut.cut) cuts.push_back(cut);
    }
    memory.cuts = std::move(cuts);
  }

 private:
  void configure_oracle() {
    const Options& options = run_.options;
    strategy_.emplace(options);
    oracle_.reseed(static_cast<Index>(std::fmod(options.seed, 0x1p62)));
    oracle_.settings.max_cuts = simplex_ ? simplex_cuts : splitting_cuts;
    if (options.max_cuts >= 1)
      oracle_.settings.max_cuts = static_cast<Index>(std::min(options.max_cuts, 1e6));
    if (options.plain) oracle_.settings.max_cuts = 1;
  }

  void add_cut(BlockCut cut) {
    master_->add({Kind::cut, relaxation_.add_cut(std::move(cut))});
    ++result_.cut_count;
  }

  Index add_cuts(Oracle& oracle, View point, const Deadline& deadline) {
    const Index before = result_.cut_count;
    for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) {
      const Block& block = problem_.blocks()[b];
      unpack(block.of(point), block.order, 1, matrix_);
      for (const CutPtr& cut : oracle.separate(matrix_, deadline).cuts) add_cut({b, proved(cut)});
    }
    return result_.cut_count - before;
  }

  // A factor-width cone is enforced by eigencuts on its minors until none is violated.
  MasterOutcome solve_master(const Deadline& deadline) {
    const double start = deadline.elapsed();
    const double last_value = solution_.value;
    while (true) {
      master_->solve(deadline, solution_);
      const bool exact =
          solution_.outcome == MasterOutcome::solved || solution_.outcome == MasterOutcome::ray;
      const bool has_point = exact || solution_.outcome == MasterOutcome::inexact;
      if (relaxation_.width() <= soc_cone || !has_point) break;
      minors_.settings.tolerance = tolerance();
      if (add_cuts(minors_, solution_.point, deadline) == 0 || !exact) break;
      relaxation_.age_pool(run_.options.plain ? any_rank : most_idle_rounds);
    }
    if (strategy_) strategy_->reward(solution_.value - last_value, deadline.elapsed() - start);
    return solution_.outcome;
  }

  void record(const Deadline& deadline) {
    ++result_.iterations;
    result_.estimate = solution_.value;
    if (solution_.outcome == MasterOutcome::ray) return;
    // On a diagonal entry, X ⪰ 0 says all that a lower bound of zero does.
    for (const Block& block : problem_.blocks()) {
      for (Index i = 0; i < block.order; ++i) {
        double& multiplier = solution_.multipliers.bounds[block.column(i, i)];
        if (run_.domain.columns[block.column(i, i)].lower <= 0)
          multiplier = std::min(multiplier, 0.0);
      }
    }
    run_.certify(solution_.multipliers, deadline);
    run_.record_point(solution_.point, relaxation_.rows());
    run_.round(std::has_single_bit(static_cast<std::uint64_t>(result_.iterations)) ? 3 : 0,
               deadline);
  }

  double separation_seconds() const {
    double seconds = 0;
    for (const Block& block : problem_.blocks())
      seconds += 1.5 * SymmetricEigen::seconds(block.order);
    return seconds;
  }

  // Of the largest block. A point that is zero but for rounding takes its size from the scaling.
  double point_size() const {
    double size = underflow;
    for (const Block& block : problem_.blocks()) {
      const double typical = max_abs(block.of(relaxation_.scaling().sizes()));
      size = std::max({size, 2 * norm(block.of(solution_.point)), 1e-3 * typical});
    }
    return size;
  }

  // ε, scaled down when the point is small.
  double tolerance() const {
    return std::max(run_.options.psd_tolerance * std::min(point_size(), 1.0), underflow);
  }

  double least_eigenvalue() {
    result_.least_eigenvalue = infinity;
    for (const Block& block : problem_.blocks()) {
      unpack(block.of(solution_.point), block.order, 1, matrix_);
      if (const Support support = nonzero_rows(matrix_); std::ssize(support) < block.order) {
        result_.least_eigenvalue = std::min(result_.least_eigenvalue, 0.0);
        if (support.empty()) continue;
        principal_submatrix(Matrix(matrix_), support, matrix_);
      }
      eigen_.reduce(matrix_);
      result_.least_eigenvalue = std::min(result_.least_eigenvalue, eigen_.least());
    }
    return result_.least_eigenvalue;
  }

  bool separate(const Deadline& deadline) {
    if (strategy_) {
      strategy_->choose(oracle_.settings);
      oracle_.settings.tolerance = tolerance() / 2;
    }
    if (run_.options.plain) return add_cuts(oracle_, solution_.point, deadline) > 0;
    relaxation_.age_pool(most_idle_rounds);
    const bool cut_off = solution_.outcome != MasterOutcome::ray && separate_centre(deadline);
    return cut_off || add_cuts(oracle_, solution_.point, deadline) > 0;
  }

  // The master's point jumps about. A running mean of it lies nearer the optimum, and its cuts last
  // longer. Returns whether one of them cuts off the point itself.
  bool separate_centre(const Deadline& deadline) {
    const double weight = simplex_ ? simplex_recency : splitting_recency;
    if (centre_.empty()) centre_ = solution_.point;
    scale(1 - weight, centre_);
    add_scaled(weight, solution_.point, centre_);
    const Index count = add_cuts(oracle_, centre_, deadline);
    return std::ranges::any_of(relaxation_.pool().last(count), [&](const BlockCut& added) {
      const double value = added.cut->evaluate(problem_.blocks()[added.block].of(solution_.point));
      return value < -tolerance() * added.cut->frobenius_norm();
    });
  }

  Status accept_point() {
    const double value =
        result_.sign * (problem_.constant() + dot(problem_.costs(), solution_.point));
    result_.primal = value;
    return Status::optimal;
  }

  // Cuts that are violated by less than the master's own tolerance do not move its point.
  bool point_is_stuck() {
    const bool moved =
        last_point_.empty() || distance(last_point_, solution_.point) > 1e-13 * norm(last_point_);
    last_point_ = solution_.point;
    rounds_unmoved_ = moved ? 0 : rounds_unmoved_ + 1;
    return rounds_unmoved_ >= most_rounds_unmoved;
  }

  // A large point may be semidefinite to working accuracy and yet miss an absolute ε.
  Status end_at_solver_accuracy() {
    if (result_.least_eigenvalue > -run_.options.psd_tolerance * point_size()) accept_point();
    return result_.gap() <= run_.options.gap ? Status::optimal : Status::stalled;
  }

  Status diagnose_or_stall(const Deadline& deadline) {
    const Status found = run_.diagnose(10 * diagnosis_steps, deadline);
    return found == Status::running && !deadline.reached() ? Status::stalled : found;
  }

  Status review(const Deadline& deadline) {
    const Index round = result_.iterations;
    if (solution_.value > best_value_ + 1e-9 * std::abs(solution_.value)) {
      best_value_ = solution_.value;
      improved_at_ = round;
    }
    if (relaxation_.pool_entries() + master_->stored_entries() > most_stored_entries) {
      if (!run_.options.plain) relaxation_.age_pool(0);
      if (relaxation_.pool_entries() + master_->stored_entries() > most_stored_entries) {
        result_.notes.emplace_back("the cuts have filled the 2 GB that they may take");
        return Status::stalled;
      }
    }
    if (round - improved_at_ > std::max(least_stall, improved_at_))
      return diagnose_or_stall(deadline);
    if (round < next_diagnosis_ || solution_.outcome == MasterOutcome::solved)
      return Status::running;
    next_diagnosis_ = 4 * round;
    return run_.diagnose(diagnosis_steps / 8 * round, deadline);
  }

  Run& run_;
  Result& result_;
  const Problem& problem_;
  Relaxation relaxation_;
  bool simplex_;
  std::unique_ptr<Master> master_;
  MasterSolution solution_;
  Oracle oracle_;
  Oracle minors_{OracleSettings()};
  std::optional<Strategy> strategy_;
  SymmetricEigen eigen_;
  Matrix matrix_;
  Vector centre_, last_point_;
  Index rounds_unmoved_ = 0;
  double best_value_ = -infinity;
  Index improved_at_ = 0;
  Index next_diagnosis_ = 8;
};

}  // namespace

std::unique_ptr<Method> kelley_method(Run& run, const Memory& memory,
                                      const std::optional<OracleSettings>& oracle) {
  return std::make_unique<Kelley>(run, memory, oracle);
}

}  // namespace sgc
