#include "methods/interior.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/common_notes.hpp"
#include "base/deadline.hpp"
#include "base/error.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "engines/interior/approach.hpp"
#include "engines/interior/block_split.hpp"
#include "engines/interior/formulation.hpp"
#include "engines/interior/schur.hpp"
#include "methods/feasibility.hpp"
#include "methods/program_interior.hpp"
#include "methods/result.hpp"
#include "methods/run.hpp"
#include "model/partial_point.hpp"
#include "model/problem.hpp"
#include "proof/semidefinite/certifier.hpp"

namespace sgc {
namespace {

// Putting a line into the standard form takes this much memory, work and time.
constexpr double bytes_per_line = 400;
constexpr double work_per_line = 2e4;
constexpr double seconds_per_line = 2e-6;

// A bound is proved once the two sides are this near. Beside a sparse step a proof is dear, so the
// next waits until they are within the gap.
constexpr double near_gap = 0.05;
// Up to this many steps between two proofs are set aside, each with at most this share of the last
// one's error.
constexpr std::size_t most_spares = 4;
constexpr double spare_progress = 0.3;
// The point's value is believed once its residual is below this share of the gap, and below this.
constexpr double believed_share = 0.01;
constexpr double believed_residual = 1e-6;
// What the residual is worth is a correction of first order, which must be this small a share.
constexpr double believed_worth = 0.01;
// The iterate never reaches an optimum of X = 0. Its size counts as at least this share of the
// first iterate's.
constexpr double vanished_share = 1e-12;
// Without a proof, the run goes on to this share of the gap, in the hope of one.
constexpr double last_share = 0.02;
constexpr double margin_share_of_gap = 0.4;
// A multiplier below this share of the largest may have no part in a contradiction.
constexpr double idle_share = 1e-7;
constexpr Index diagnosis_steps = 20'000;
// A point is given every entry if that makes it at most this many times as long, plus the spare
// entries.
constexpr Index dense_point_factor = 4;
constexpr Index spare_point_entries = 5000;
// The method leads on matrices only where a step of the opener takes this much work, about 1 ms.
constexpr double least_leading_work = 1.5e7;

double mentions_of(const Problem& problem) {
  return real(problem.cost_count() + problem.term_count() + problem.bound_count());
}

// This errs on the side of yes. A matrix inequality has a row for each entry.
bool may_fall_apart(const Problem& problem, const Block& block) {
  if (block.is_cone()) return true;
  if (block.l1_bound < infinity || !problem.families().empty() || !may_split(block.order, 0))
    return false;
  if (may_split(block.order, mentions_of(problem) / 4)) return true;
  Index zeros = 0;
  for (Index row = 0; problem.rows() >= block.size() / 2 && row < problem.rows(); ++row) {
    const Terms terms = problem.terms(row);
    zeros += terms.size() == 1 && block.holds(terms[0].column) && problem.range(row) == Range{0, 0}
                 ? 1
                 : 0;
  }
  return may_split(block.order, real(block.size() - zeros));
}

// A column costs a tenth of what a line does.
double size_in_lines(const Problem& problem) {
  const double columns = std::min(real(problem.columns()), 10 * mentions_of(problem));
  return Lines::count(problem) + std::max(columns, real(problem.scalars())) / 10;
}

class Interior final : public Method {
 public:
  Interior(Run& run, std::shared_ptr<const Formulation> formulation, const Deadline& deadline)
      : run_(run),
        result_(run.result),
        is_sparse_(formulation->plan().sparse),
        approach_(reserved(run, std::move(formulation), deadline), deadline) {}

  Status advance(const Deadline& deadline) override {
    if (const auto& multipliers = approach_.formulation().lines().contradiction();
        multipliers && run_.refute(*multipliers, deadline))
      return Status::infeasible;
    run_.method = "interior";
    approach_.step(result_.size, deadline);
    ++result_.iterations;
    const bool in_time = deadline.allows(approach_.step_seconds());
    const bool last = approach_.has_ended() || !in_time || deadline.reached() ||
                      real(result_.iterations) >= run_.options.max_iterations;
    if (approach_.looks_infeasible() && refute(deadline)) return Status::infeasible;
    if (approach_.has_objective()) {
      record(last, deadline);
      if (believed_ && run_.gap_is_met() &&
          (result_.certified() || approach_.error() <= last_share * run_.options.gap))
        return Status::optimal;
    }
    if (approach_.has_ended()) return give_up(deadline);
    return in_time ? Status::running : Status::time_limit;
  }

 private:
  static std::shared_ptr<const Formulation> reserved(Run& run,
                                                     std::shared_ptr<const Formulation> formulation,
                                                     const Deadline& deadline) {
    run.reserve(formulation->memory(), formulation->step_seconds(), deadline);
    return formulation;
  }

  // The rows that have no part in a contradiction keep tiny multipliers, which can leave their free
  // scalars a reduced cost that nothing pays for.
  bool refute(const Deadline& deadline) {
    Multipliers multipliers = approach_.multipliers();
    if (run_.refute(multipliers, deadline)) return true;
    double largest = 0;
    for (const Nonzero& y : multipliers.rows) largest = std::max(largest, std::abs(y.value));
    const auto is_idle = [&](const Nonzero& y) { return std::abs(y.value) < idle_share * largest; };
    return std::erase_if(multipliers.rows, is_idle) > 0 && run_.refute(multipliers, deadline);
  }

  Multipliers multipliers_at(const PartialPoint& point) const {
    Multipliers multipliers = approach_.multipliers();
    for (const Monomial& term : run_.problem.products()) {
      if (term.i == term.j) multipliers.centre.push_back({term.j, point.scalar(term.j)});
    }
    return multipliers;
  }

  void set_aside(const PartialPoint& point) {
    if (!(approach_.error() < spare_progress * spare_error_)) return;
    spare_error_ = approach_.error();
    if (spares_.size() == most_spares) spares_.erase(spares_.begin());
    spares_.push_back(multipliers_at(point));
  }

  // Near the boundary, rounding can outweigh the slack's least eigenvalue. Then a margin is kept,
  // if an earlier proof has shown that there is room for one, and at the end an earlier step
  // serves.
  void prove(const PartialPoint& point, bool last, const Deadline& deadline) {
    const Effort effort = is_sparse_ && !last ? Effort::guess : Effort::search;
    bool proved = run_.certify(multipliers_at(point), deadline, effort);
    for (; last && !spares_.empty() && !run_.gap_is_met() && !deadline.reached();
         spares_.pop_back())
      proved |= run_.certify(spares_.back(), deadline, effort);
    if (!proved && has_proved_ && !std::exchange(has_margin_, true))
      approach_.keep_margin(margin_share_of_gap * run_.options.gap * approach_.unit());
    has_proved_ |= proved;
  }

  void keep(PartialPoint point) {
    const Problem& problem = run_.problem;
    if (point.cliques.empty() &&
        problem.columns() <= dense_point_factor * std::ssize(point.entries) + spare_point_entries)
      return run_.record_point(to_dense(point.entries, problem.columns()));
    run_.model.structure.rows.complete(point.entries);
    double squares = 0;
    for (const Nonzero& entry : point.entries) squares += entry.value * entry.value;
    run_.record_point(std::make_shared<PartialPoint>(std::move(point)),
                      run_.cost_norm() * std::sqrt(squares));
  }

  void record(bool last, const Deadline& deadline) {
    const auto& point_side = approach_.point_side();
    const auto& bound_side = approach_.bound_side();
    const double error = approach_.error();
    const double gap = run_.options.gap;
    const bool near = error < near_gap;
    PartialPoint point = approach_.point();
    if ((near && (!is_sparse_ || !was_near_ || error <= gap)) || last ||
        bound_side.value >= result_.sign * run_.options.cutoff) {
      prove(point, last, deadline);
    } else if (near) {
      set_aside(point);
    }
    const double belief = std::min(believed_share * gap + 1e-10, believed_residual);
    const double doubt = std::max(error, point_side.residual / belief * gap);
    if (!(doubt < kept_doubt_) && was_near_) return;
    kept_doubt_ = doubt;
    was_near_ |= near;
    keep(std::move(point));
    if (least_size_ == 0) least_size_ = vanished_share * result_.size;
    result_.size = std::max(result_.size, least_size_);
    const bool constant = run_.objective_is_constant();
    const bool has_estimate =
        result_.certified() || bound_side.residual <= std::max(gap, believed_residual);
    believed_ =
        point_side.residual <= belief &&
        (constant || (has_estimate && point_side.worth <= believed_worth * approach_.unit()));
    const double fixed_value = approach_.formulation().embedding().constant;
    result_.estimate = constant ? fixed_value : bound_side.value;
    result_.primal = constant ? fixed_value
                              : point_side.value + point_side.worth +
                                    (result_.certified() ? 0 : bound_side.worth);
    if (!believed_) result_.primal = not_a_number;
    run_.round(near ? 1 : 0, deadline);
  }

  // A proof of infeasibility may need the definite slack that only the problem without its
  // objective has.
  Status give_up(const Deadline& deadline) {
    if (believed_ && run_.gap_is_met()) return Status::optimal;
    const bool looks_infeasible = approach_.looks_infeasible() && !believed_;
    if (looks_infeasible && approach_.has_objective() && !run_.objective_is_constant()) {
      approach_.drop_objective(deadline);
      return Status::running;
    }
    if (looks_infeasible || !approach_.has_objective()) {
      result_.notes.emplace_back("the problem looks infeasible, but that could not be proved");
      return Status::stalled;
    }
    const Status found = approach_.looks_unbounded()
                             ? run_.diagnose(is_sparse_ ? find_by_interior : find_by_splitting,
                                             diagnosis_steps, deadline)
                             : Status::running;
    if (found != Status::running || deadline.reached()) return found;
    result_.notes.emplace_back(interior_stall_note);
    return Status::stalled;
  }

  Run& run_;
  Result& result_;
  bool is_sparse_;
  Approach approach_;
  double kept_doubt_ = infinity;  // This is the doubt about the result's point.
  double least_size_ = 0;
  // These multipliers are from steps that were not proved, and the last are the best.
  std::vector<Multipliers> spares_;
  double spare_error_ = infinity;
  bool was_near_ = false;
  bool has_proved_ = false;
  bool has_margin_ = false;
  bool believed_ = false;
};

// This floor under the work of a solve is quick to find. It is also many times what building the
// form takes.
double least_work(const Run& run) {
  const Problem& problem = run.problem;
  double work = work_per_line * size_in_lines(problem);
  // Either form has a row for each entry under an ℓ1 bound. In a program's relaxation, it has one
  // for most of the rows or of the entries.
  double rows = run.lifting == nullptr && problem.families().empty()
                    ? 0
                    : std::min(problem.all_rows(), real(problem.columns())) / 2;
  for (const Block& block : problem.blocks()) {
    work += may_fall_apart(problem, block) ? 0 : block_step_work(block.order);
    if (block.l1_bound < infinity) rows = std::max(rows, real(block.size()));
  }
  work += std::pow(rows, 3) / 6;
  return Formulation::usual_steps * work;
}

std::shared_ptr<const Formulation> formulate(const Run& run, const Deadline& deadline) {
  return std::make_shared<const Formulation>(run.problem, run.model.structure.rows, deadline);
}

Offer offer_of(Run& run, const std::shared_ptr<const Formulation>& formulation) {
  return {.step_work = formulation->step_work(),
          .work = Formulation::usual_steps * formulation->step_work(),
          .seconds = Formulation::usual_steps * formulation->step_seconds(),
          .bytes = formulation->memory().bytes,
          .start = [&run, formulation](const Deadline& now) {
            return std::make_unique<Interior>(run, formulation, now);
          }};
}

}  // namespace

std::optional<Offer> offer_interior(Run& run, const Memory& /*memory*/, double most_work,
                                    const Deadline& deadline) {
  const double size = size_in_lines(run.problem);
  if (!run.problem.can_be_dense() || least_work(run) > most_work ||
      !deadline.allows(seconds_per_line * size) || !MemoryNeed{bytes_per_line * size}.fits())
    return std::nullopt;
  return offer_of(run, formulate(run, deadline));
}

std::optional<Offer> lead_interior(Run& run, const Memory& memory, double most_work,
                                   const Deadline& deadline) {
  const Problem& problem = run.problem;
  if (run.lifting != nullptr && run.lifting->describes(problem))
    return offer_on_program(run, most_work, deadline);
  if (most_work == infinity || std::ranges::all_of(problem.blocks(), &Block::is_cone)) {
    if (!problem.families().empty()) return std::nullopt;
    run.reserve({bytes_per_line * size_in_lines(problem), "the interior-point method"},
                seconds_per_line * size_in_lines(problem), deadline);
    Offer offer = offer_of(run, formulate(run, deadline));
    offer.at_home = true;
    return offer;
  }
  const auto falls_apart = [&](const Block& block) { return may_fall_apart(problem, block); };
  if (most_work < leading_steps * least_leading_work ||
      std::ranges::none_of(problem.blocks(), falls_apart))
    return std::nullopt;
  return offer_interior(run, memory, most_work, deadline);
}

std::unique_ptr<Method> start_interior(Run& run, const Memory& /*memory*/,
                                       const Deadline& deadline) {
  if (run.lifting != nullptr && run.lifting->describes(run.problem)) {
    const double most_work = run.problem.can_be_dense() ? 0 : infinity;
    if (const auto offer = offer_on_program(run, most_work, deadline))
      return offer->start(deadline);
  }
  const double size = size_in_lines(run.problem);
  run.reserve({bytes_per_line * size, "the interior-point method"}, seconds_per_line * size,
              deadline);
  return std::make_unique<Interior>(run, formulate(run, deadline), deadline);
}

}  // namespace sgc
