#include "engines/interior/approach.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "base/gap.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"

namespace sgc {
namespace {

// An approach has stalled after this many steps in which its error has not fallen to this share.
// Without blocks steps are cheap, and many may be short while the multipliers grow to their size.
constexpr Index patience = 12;
constexpr Index flat_patience = 30;
constexpr double progress = 0.7;
constexpr Index most_interior_steps = 200;
// Below this error, rounding is all that is left.
constexpr double vanished_error = 1e-14;
// A value that has outgrown its data by this factor suggests that the other side is infeasible.
constexpr double suspect_growth = 1e4;
constexpr double sure_growth = 1e9;

}  // namespace

Approach::Approach(std::shared_ptr<const Formulation> formulation, const Deadline& deadline)
    : formulation_(std::move(formulation)),
      embedding_(formulation_->embedding()),
      is_constant_(formulation_->lines().problem().cost_norm() == 0),
      step_seconds_(formulation_->step_seconds()) {
  start(embedding_.form, deadline);
}

void Approach::start(StandardForm form, const Deadline& deadline) {
  engine_.reset();
  with_memory(formulation_->memory(), [&] {
    engine_.emplace(std::move(form), formulation_->plan(), embedding_.dual, deadline);
  });
  records_ = {};
}

void Approach::drop_objective(const Deadline& deadline) {
  StandardForm form = embedding_.form;
  if (embedding_.dual) {
    std::ranges::fill(form.b, 0);
    form.products.clear();
  } else {
    for (ConeBlock& block : form.blocks) block.costs.clear();
    for (auto* columns : {&form.flat, &form.frees}) {
      for (Column& column : *columns) column.cost = 0;
    }
  }
  start(std::move(form), deadline);
  weight_ = 0;
}

void Approach::step(double size, const Deadline& deadline) {
  const double start = deadline.elapsed();
  const bool moved = engine_->step(deadline);
  step_seconds_ = deadline.elapsed() - start;
  measure(size);
  const Index last =
      records_.improved_at + (embedding_.form.blocks.empty() ? flat_patience : patience);
  records_.is_stuck = !moved || ++records_.steps >= std::min(last, most_interior_steps) ||
                      (has_objective() && error_ < vanished_error);
}

void Approach::measure(double size) {
  point_side_ = embedding_.dual ? engine_->dual() : engine_->primal();
  bound_side_ = embedding_.dual ? engine_->primal() : engine_->dual();
  for (double* value : {&point_side_.value, &bound_side_.value})
    *value = embedding_.constant + (embedding_.dual ? -*value : *value);
  const double distance =
      std::abs(point_side_.value - bound_side_.value) + point_side_.worth + bound_side_.worth;
  unit_ = GapRule(size).unit(point_side_.value, bound_side_.value);
  error_ = is_constant_ ? point_side_.residual
                        : std::max({distance / unit_, point_side_.residual, bound_side_.residual});
  // Far from the optimum the relative error stands still while the distance falls.
  for (const auto& [now, best] :
       {std::pair(distance, &records_.distance),
        {error_, &records_.error},
        {point_side_.residual + bound_side_.residual + 1e-12, &records_.residual},
        {formulation_->plan().sparse ? point_side_.residual + 1e-12 : 1, &records_.point_residual},
        {1 / std::max(bound_side_.growth, 1.0), &records_.smallness}}) {
    if (!(now < progress * *best)) continue;
    *best = now;
    records_.improved_at = records_.steps;
  }
}

bool Approach::has_ended() const {
  return records_.is_stuck || std::max(bound_side_.growth, point_side_.growth) > sure_growth;
}
bool Approach::looks_infeasible() const { return bound_side_.growth > suspect_growth; }
bool Approach::looks_unbounded() const { return point_side_.growth > suspect_growth; }

PartialPoint Approach::point() const {
  PartialPoint point;
  point.columns = formulation_->lines().problem().columns();
  point.entries = formulation_->lines().point(embedding_.values(engine_->pair()));
  point.cliques = embedding_.partial_blocks;
  return point;
}

Multipliers Approach::multipliers() const {
  const Pair pair = engine_->pair();
  Multipliers found = formulation_->lines().multipliers(embedding_.multipliers(pair, weight_));
  found.floors = embedding_.floors(pair);
  return found;
}

}  // namespace sgc
