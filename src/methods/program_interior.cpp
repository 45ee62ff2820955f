#include "methods/program_interior.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/common_notes.hpp"
#include "base/random.hpp"
#include "base/types.hpp"
#include "engines/interior/block_split.hpp"
#include "heuristics/program_rounding.hpp"
#include "linalg/kernels.hpp"
#include "methods/sparse_solve.hpp"
#include "relax/conic/full_relaxation.hpp"
#include "relax/program_subject.hpp"

namespace sgc {
namespace {

// The largest clique may have this share of the largest block's indices.
constexpr double most_clique_share = 0.6;
// The point meets the full relaxation if it misses no row by more than this.
constexpr double met_tolerance = 1e-5;

struct Job {
  Job(std::unique_ptr<ProgramSubject> of, Convexity convexity, const Deadline& deadline)
      : subject(std::move(of)), solve(*subject, std::move(convexity), deadline) {}

  std::unique_ptr<ProgramSubject> subject;
  SparseSolve solve;
};

class ProgramInterior final : public Method {
 public:
  ProgramInterior(Run& run, std::shared_ptr<Job> job, const Deadline& deadline)
      : run_(run), result_(run.result), job_(std::move(job)), solve_(job_->solve) {
    run.reserve(solve_.formulation().memory(), solve_.formulation().step_seconds(), deadline);
  }

  Status advance(const Deadline& deadline) override {
    run_.method = "interior";
    const bool last = real(++result_.iterations) >= run_.options.max_iterations;
    Status status = solve_.step(
        run_.options.gap, std::fmin(result_.sign * run_.options.cutoff, infinity), last, deadline);
    result_.size = solve_.size();
    result_.estimate = solve_.estimate();
    if (status == Status::running || status == Status::time_limit) return status;
    report(status == Status::infeasible);
    result_.curve = solve_.curve();
    if (status == Status::stalled) result_.notes.emplace_back(interior_stall_note);
    if (solve_.is_exact() || (status != Status::optimal && status != Status::stalled) || !point_)
      return status;
    round(deadline);
    if (!run_.gap_is_met() && (solve_.relaxation().lifted().empty() ||
                               meets_families(run_.problem, *point_, met_tolerance)))
      result_.primal = std::fmin(result_.primal, solve_.relaxed_value());
    if (result_.certified() && run_.gap_is_met()) return Status::optimal;
    if (status == Status::optimal)
      result_.notes.emplace_back(
          "the bound rests only on the products that the program has, and the full relaxation may "
          "be stronger");
    return Status::stalled;
  }

  void conclude() override {
    solve_.conclude(Deadline(0));
    report(false);
  }

 private:
  void report(bool empty) {
    keep_better(result_.solution, solve_.solution(), result_.sign);
    if (solve_.point().columns > 0) {
      point_ = std::make_shared<FactoredPoint>(
          full_point(run_.problem, *run_.lifting, solve_.relaxation(), solve_.point()));
      run_.record_point(point_, solve_.size());
    }
    if (point_ && (solve_.bound() > result_.bound || !result_.certified())) {
      result_.multipliers = full_multipliers(run_.model, *run_.lifting, solve_.relaxation(),
                                             solve_.multipliers(), *point_, empty);
      result_.argument = solve_.argument();
      result_.bound = solve_.bound();
      result_.method = run_.method;
    }
    run_.round(0, Deadline());
  }

  // A relaxation that is tight but for a sign has its mean between two solutions. So the starts lie
  // one deviation away along the widest direction, and at the mean.
  void round(const Deadline& deadline) {
    const SparseRelaxation& relaxation = solve_.relaxation();
    const Vector mean = relaxation.variables(solve_.point());
    const Vector deviation = relaxation.widest_deviation(solve_.point());
    ProgramRounding rounding(*run_.lifting->program, run_.lifting->box);
    Random random(run_.options.whole_seed());
    for (const double side : {1, -1, 0}) {
      if (run_.gap_is_met() || deadline.reached()) break;
      Vector start = mean;
      add_scaled(side, deviation, start);
      keep_better(result_.solution, rounding.improve(std::move(start), random, deadline),
                  result_.sign);
      run_.round(0, deadline);
    }
  }

  Run& run_;
  Result& result_;
  std::shared_ptr<Job> job_;
  SparseSolve& solve_;
  std::shared_ptr<const FactoredPoint> point_;
};

// The corner stands in every clique.
bool falls_apart(const Problem& full, const Convexity& convexity, double most_work) {
  const Index order = std::ssize(convexity.lifted);
  if (!may_split(order + 1, real(std::ssize(convexity.products)))) return false;
  double work = 0;
  Index widest = 0;
  for (const std::vector<Index>& clique : cliques_to_complete(order, convexity.products)) {
    work += Formulation::usual_steps * clique_step_work(std::ssize(clique) + 1, 1);
    widest = std::max(widest, std::ssize(clique));
  }
  return work <= most_work &&
         real(widest) <=
             most_clique_share * real(std::ranges::max(full.blocks(), {}, &Block::order).order);
}

}  // namespace

std::optional<Offer> offer_on_program(Run& run, double most_work, const Deadline& deadline) {
  const Lifting& lifting = *run.lifting;
  const auto has_products = [](const LiftedPart& part) { return part.products != 0; };
  if (lifting.form != Lifted::usual || lifting.box.empty() ||
      !std::ranges::all_of(lifting.parts, has_products))
    return std::nullopt;
  std::optional<Convexity> convexity =
      find_convexity(*lifting.program, lifting.box, most_work == 0, deadline);
  if (!convexity ||
      (!convexity->lifted.empty() && !falls_apart(run.problem, *convexity, most_work)))
    return std::nullopt;
  auto subject = std::make_unique<ProgramSubject>(lifting.program);
  if (!subject->root()) return std::nullopt;
  // The proved box can be a little wider than the relaxation's.
  if (*subject->root() != lifting.box)
    convexity = find_convexity(*lifting.program, *subject->root(), false, deadline);
  const auto job = std::make_shared<Job>(std::move(subject), std::move(*convexity), deadline);
  const Formulation& formulation = job->solve.formulation();
  const bool is_convex = job->solve.relaxation().lifted().empty();
  return Offer{.step_work = formulation.step_work(),
               .work = Formulation::usual_steps * formulation.step_work(),
               .seconds = Formulation::usual_steps * formulation.step_seconds(),
               .bytes = formulation.memory().bytes,
               .at_home = is_convex,
               .is_partial = !is_convex,
               .start = [&run, job](const Deadline& now) {
                 return std::make_unique<ProgramInterior>(run, job, now);
               }};
}

}  // namespace sgc
