#include "methods/interior.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "base/deadline.hpp"
#include "base/gap.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "engines/interior/embedding.hpp"
#include "engines/interior/path_following.hpp"
#include "engines/interior/schur.hpp"
#include "engines/interior/standard_form.hpp"
#include "methods/result.hpp"
#include "methods/run.hpp"
#include "model/problem.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {
namespace {

// Deadlines are kept with this cautious number of multiply-adds in a second.
constexpr double work_per_second = 5e9;
// Putting a line into the standard form takes this much.
constexpr double bytes_per_line = 400;
constexpr double work_per_line = 2e4;
constexpr double seconds_per_line = 2e-6;
constexpr double usual_steps = 15;
// A step holds this many matrices of each block's order.
constexpr double copies = 22;

// A bound is proved once the two sides are this near.
constexpr double near_gap = 0.05;
// The point's value is believed once its residual is below this share of the gap, and below this.
constexpr double believed_share = 0.01;
constexpr double believed_residual = 1e-6;
// What the residual is worth is a correction of first order, which must be this small a share.
constexpr double believed_worth = 0.01;
// The iterate never reaches an optimum of X = 0. It counts as at least this share of the first.
constexpr double vanished_share = 1e-12;
// Without a proof, the run goes on to this share of the gap, in the hope of one.
constexpr double last_share = 0.02;
constexpr double margin_share_of_gap = 0.4;
// It has stalled after this many steps in which its error has not fallen to this share.
constexpr Index patience = 12;
constexpr double progress = 0.7;
constexpr Index most_interior_steps = 200;
// A value that has outgrown its data by this factor suggests that the other side is infeasible.
constexpr double suspect_growth = 1e4;
constexpr double sure_growth = 1e9;
constexpr Index diagnosis_steps = 20'000;

// A column costs a tenth of what a line does.
double size_in_lines(const Problem& problem) {
  return Lines::count(problem) + real(problem.columns()) / 10;
}

std::unique_ptr<Embedding> cheaper_embedding(const Lines& lines) {
  std::unique_ptr<Embedding> primal = embed_as_primal(lines);
  order_entries(primal->form);
  // The dual form has a row for each entry that no line defines.
  double entries = 0;
  for (const Block& block : lines.problem().blocks()) entries += real(block.size());
  if (entries > 3 * real(primal->form.rows())) return primal;
  std::unique_ptr<Embedding> dual = embed_as_dual(lines);
  order_entries(dual->form);
  return step_work(dual->form) < step_work(primal->form) ? std::move(dual) : std::move(primal);
}

double bytes_of(const StandardForm& form) {
  const double side = real(form.rows() + std::ssize(form.frees));
  double numbers = 2 * side * side;
  for (const ConeBlock& block : form.blocks)
    numbers += copies * std::pow(real(block.order), 2) + 6 * real(std::ssize(block.entries));
  return sizeof(double) * numbers;
}

// The problem in the standard form is built once, whether for an offer or for a start.
struct Formulation {
  Formulation(const Presolved& model, const Deadline& deadline)
      : lines(model, deadline), embedding(cheaper_embedding(lines)) {}

  const Lines lines;
  const std::unique_ptr<const Embedding> embedding;
};

class Interior final : public Method {
 public:
  Interior(Run& run, std::shared_ptr<const Formulation> formulation, const Deadline& deadline)
      : run_(run),
        result_(run.result),
        formulation_(std::move(formulation)),
        lines_(formulation_->lines),
        embedding_(formulation_->embedding.get()),
        step_seconds_(step_work(embedding_->form) / work_per_second) {
    run.reserve({bytes_of(embedding_->form), "the interior-point method"}, step_seconds_, deadline);
    engine_.emplace(embedding_->form, embedding_->dual);
  }

  Status advance(const Deadline& deadline) override {
    if (const auto& multipliers = lines_.contradiction();
        multipliers && run_.refute(*multipliers, deadline))
      return Status::infeasible;
    run_.method = "interior";
    const double start = deadline.elapsed();
    const bool moved = engine_->step(deadline);
    step_seconds_ = deadline.elapsed() - start;
    ++result_.iterations;
    measure();
    const bool stuck = !moved || ++steps_ >= std::min(improved_at_ + patience, most_interior_steps);
    const bool last = stuck || !deadline.allows(step_seconds_) || deadline.reached() ||
                      real(result_.iterations) >= run_.options.max_iterations;
    if (bound_side_.growth > suspect_growth && run_.refute(multipliers(engine_->pair()), deadline))
      return Status::infeasible;
    if (weight_ != 0) {
      record(last, deadline);
      if (believed_ && run_.gap_is_met() &&
          (result_.certified() || error_ <= last_share * run_.options.gap))
        return Status::optimal;
    }
    if (stuck || bound_side_.growth > sure_growth || point_side_.growth > sure_growth)
      return give_up(deadline);
    return deadline.allows(step_seconds_) ? Status::running : Status::time_limit;
  }

 private:
  Multipliers multipliers(const Pair& pair) const {
    return lines_.multipliers(embedding_->multipliers(pair, weight_));
  }

  double unit() const { return GapRule(result_.size).unit(point_side_.value, bound_side_.value); }

  void measure() {
    point_side_ = embedding_->dual ? engine_->dual() : engine_->primal();
    bound_side_ = embedding_->dual ? engine_->primal() : engine_->dual();
    for (double* value : {&point_side_.value, &bound_side_.value})
      *value = embedding_->constant + (embedding_->dual ? -*value : *value);
    const double distance =
        std::abs(point_side_.value - bound_side_.value) + point_side_.worth + bound_side_.worth;
    error_ = std::max({distance / unit(), point_side_.residual, bound_side_.residual});
    if (run_.objective_is_constant()) error_ = point_side_.residual;
    // Far from the optimum the relative error stands still while the distance falls.
    for (const auto& [now, best] :
         {std::pair(distance, &least_distance_),
          {error_, &least_error_},
          {point_side_.residual + bound_side_.residual + 1e-12, &least_residual_},
          {1 / std::max(bound_side_.growth, 1.0), &least_smallness_}}) {
      if (!(now < progress * *best)) continue;
      *best = now;
      improved_at_ = steps_;
    }
  }

  // Near the boundary, rounding can outweigh the slack's least eigenvalue. Then a margin is kept,
  // if an earlier proof has shown that there is room for one.
  void prove(const Pair& pair, const Deadline& deadline) {
    const bool proved = run_.certify(multipliers(pair), deadline);
    if (!proved && has_proved_ && !std::exchange(has_margin_, true)) {
      engine_->keep_margin(margin_share_of_gap * run_.options.gap * unit());
    }
    has_proved_ |= proved;
  }

  void record(bool last, const Deadline& deadline) {
    const bool near = error_ < near_gap;
    const Pair pair = engine_->pair();
    if (near || last || bound_side_.value >= result_.sign * run_.options.cutoff)
      prove(pair, deadline);
    const double belief = std::min(believed_share * run_.options.gap + 1e-10, believed_residual);
    const double doubt = std::max(error_, point_side_.residual / belief * run_.options.gap);
    if (!(doubt < kept_doubt_) && was_near_) return;
    kept_doubt_ = doubt;
    was_near_ |= near;
    run_.record_point(lines_.point(embedding_->values(pair)));
    if (least_size_ == 0) least_size_ = vanished_share * result_.size;
    result_.size = std::max(result_.size, least_size_);
    believed_ = point_side_.residual <= belief &&
                (run_.objective_is_constant() || point_side_.worth <= believed_worth * unit());
    const bool constant = run_.objective_is_constant();
    result_.estimate = constant ? embedding_->constant : bound_side_.value;
    result_.primal = constant ? embedding_->constant
                              : point_side_.value + point_side_.worth +
                                    (result_.certified() ? 0 : bound_side_.worth);
    if (!believed_) result_.primal = not_a_number;
    run_.round(near ? 1 : 0, deadline);
  }

  // A proof of infeasibility may need the definite slack that only the problem without its
  // objective has.
  Status give_up(const Deadline& deadline) {
    if (believed_ && run_.gap_is_met()) return Status::optimal;
    const bool looks_infeasible = bound_side_.growth > suspect_growth && !believed_;
    if (looks_infeasible && weight_ != 0 && !run_.objective_is_constant()) return drop_objective();
    if (looks_infeasible || weight_ == 0) {
      result_.notes.emplace_back("the problem looks infeasible, but that could not be proved");
      return Status::stalled;
    }
    const Status found = point_side_.growth > suspect_growth
                             ? run_.diagnose(diagnosis_steps, deadline)
                             : Status::running;
    if (found != Status::running || deadline.reached()) return found;
    result_.notes.emplace_back(
        "the interior-point method has stopped making progress, as it does where a problem or "
        "its dual has no interior");
    return Status::stalled;
  }

  Status drop_objective() {
    StandardForm form = embedding_->form;
    if (embedding_->dual) {
      std::ranges::fill(form.b, 0);
    } else {
      for (ConeBlock& block : form.blocks) block.costs.clear();
      for (auto* columns : {&form.signs, &form.frees}) {
        for (Column& column : *columns) column.cost = 0;
      }
    }
    engine_.emplace(std::move(form), embedding_->dual);
    weight_ = 0;
    steps_ = improved_at_ = 0;
    least_distance_ = least_error_ = least_residual_ = least_smallness_ = infinity;
    return Status::running;
  }

  Run& run_;
  Result& result_;
  std::shared_ptr<const Formulation> formulation_;
  const Lines& lines_;
  const Embedding* embedding_;
  std::optional<PathFollowing> engine_;
  double step_seconds_;
  double weight_ = 1;  // of the objective
  PathFollowing::Side point_side_{}, bound_side_{};
  double error_ = infinity;
  double kept_doubt_ = infinity;  // of the result's point
  double least_size_ = 0;
  bool was_near_ = false;
  bool has_proved_ = false;
  bool has_margin_ = false;
  bool believed_ = false;
  double least_distance_ = infinity, least_error_ = infinity, least_residual_ = infinity,
         least_smallness_ = infinity;
  Index steps_ = 0;
  Index improved_at_ = 0;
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
    work += block_step_work(block.order);
    if (block.l1_bound < infinity) rows = std::max(rows, real(block.size()));
  }
  work += std::pow(rows, 3) / 6;
  return usual_steps * work;
}

}  // namespace

std::optional<Offer> offer_interior(Run& run, const Memory& /*memory*/, double most_work,
                                    const Deadline& deadline) {
  const double size = size_in_lines(run.problem);
  if (!run.problem.can_be_dense() || least_work(run) > most_work ||
      !deadline.allows(seconds_per_line * size) || !MemoryNeed{bytes_per_line * size}.fits())
    return std::nullopt;
  const auto formulation = std::make_shared<const Formulation>(run.model, deadline);
  const StandardForm& form = formulation->embedding->form;
  const double work = usual_steps * step_work(form);
  return Offer{.step_work = work / usual_steps,
               .work = work,
               .seconds = work / work_per_second,
               .bytes = bytes_of(form),
               .start = [&run, formulation](const Deadline& now) {
                 return std::make_unique<Interior>(run, formulation, now);
               }};
}

std::unique_ptr<Method> start_interior(Run& run, const Memory& /*memory*/,
                                       const Deadline& deadline) {
  const double size = size_in_lines(run.problem);
  run.reserve({bytes_per_line * size, "the interior-point method"}, seconds_per_line * size,
              deadline);
  return std::make_unique<Interior>(run, std::make_shared<Formulation>(run.model, deadline),
                                    deadline);
}

}  // namespace sgc
