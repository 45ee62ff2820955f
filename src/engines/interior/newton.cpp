#include "engines/interior/newton.hpp"

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "engines/interior/block_algebra.hpp"
#include "engines/interior/standard_form.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"

namespace sgc {
namespace {

// A direction may always miss by this share of the residuals.
constexpr double harmless_share = 0.01;
// At most this many refinements are made, since each is kept in memory. Two in a row that gain less
// than this factor are the last.
constexpr std::size_t most_refinements = 8;
constexpr double useful_gain = 0.8;

void add_pair(double weight, const Pair& from, Pair& to) {
  add_element(weight, from.x, to.x);
  add_element(weight, from.z, to.z);
  add_scaled(weight, from.y, to.y);
  add_scaled(weight, from.u, to.u);
}

}  // namespace

void Newton::subtract_effect(const Pair& direction, Vector& sides) const {
  const MutableView flat = MutableView(sides).subspan(form_.rows(), form_.flat.size());
  apply_rows(form_, direction.x, direction.u, direction.y, -1, sides);
  add_scaled(-1, direction.z.flat, flat);
  subtract_adjoint(form_.flat, direction.y, flat);
  subtract_adjoint(form_.frees, direction.y, MutableView(sides).last(form_.frees.size()));
}

// This writes Δy, Δu and the flat Δx, and adds their part to ΔZ.
void Newton::solve(const Vector& sides, Pair& direction) const {
  const auto flat = sides.begin() + form_.rows();
  const auto frees = flat + std::ssize(form_.flat);
  direction.y.assign(sides.begin(), flat);
  direction.x.flat.assign(flat, frees);
  direction.u.assign(frees, sides.end());
  system_.solve(direction.y, direction.x.flat, direction.u);
  subtract_adjoint(form_, direction.y, direction.z.blocks);
  Vector moved = direction.x.flat;
  metric_.apply(-1, moved);
  add_scaled(-1, moved, direction.z.flat);
}

Pair Newton::direction(const Residuals& residuals, const Aim& aim) const {
  Vector sides;
  sides.reserve(form_.rows() + form_.flat.size() + form_.frees.size());
  for (const Vector* part : {&residuals.rows, &residuals.slack.flat, &residuals.frees})
    sides.insert(sides.end(), part->begin(), part->end());
  scale(aim.removal.primal, MutableView(sides).first(form_.rows()));
  scale(aim.removal.dual, MutableView(sides).subspan(form_.rows()));

  Pair direction{{}, {residuals.slack.blocks, metric_.flat_aim(aim.target, aim.predictor)}, {}, {}};
  for (Matrix& block : direction.z.blocks) scale(aim.removal.dual, block.values());
  const Blocks correction = aim.predictor != nullptr
                                ? block_product(aim.predictor->x.blocks, aim.predictor->z.blocks)
                                : Blocks();
  const auto move_blocks = [&](const StandardForm* only_for) {
    Blocks inside = block_product(metric_.x(), direction.z.blocks);
    add_blocks(1, correction, inside);
    Blocks& change = direction.x.blocks = symmetric_product(inside, metric_.inverse(), only_for);
    add_blocks(1, metric_.x(), change);
    add_blocks(-aim.target, metric_.inverse(), change);
    for (Matrix& block : change) scale(-1, block.values());
  };
  move_blocks(&form_);
  Vector left = sides;
  apply_rows(form_, direction.x, {}, {}, -1, left);
  add_scaled(-1, direction.z.flat, MutableView(left).subspan(form_.rows(), form_.flat.size()));
  solve(left, direction);
  move_blocks(nullptr);
  if (aim.harmless_miss < infinity) {
    const View all = sides;
    const double primal = norm(all.first(form_.rows()));
    // Without blocks either side may become feasible long before the other, and should stay so.
    const double size = form_.blocks.empty() ? std::min(primal, norm(all.subspan(form_.rows())))
                                             : primal + norm(all.last(form_.frees.size()));
    refine(sides, aim.harmless_miss + harmless_share * size, direction);
  }
  return direction;
}

// Near the end the factor is a poor inverse, and plain refinement diverges. This is the generalised
// conjugate residual method on what each correction really does, so it never makes things worse.
void Newton::refine(const Vector& sides, double harmless, Pair& direction) const {
  Vector left = sides;
  subtract_effect(direction, left);
  // Each correction is kept with what it adds to the miss.
  std::vector<std::pair<Pair, Vector>> corrections;
  double missed = norm(left);
  for (int idle = 0; missed > harmless && idle < 2 && corrections.size() < most_refinements;) {
    Pair correction{{}, {zeros_like(metric_.x()), Vector(form_.flat.size())}, {}, {}};
    solve(left, correction);
    correction.x.blocks =
        symmetric_product(block_product(metric_.x(), correction.z.blocks), metric_.inverse());
    for (Matrix& block : correction.x.blocks) scale(-1, block.values());
    const auto effect_of = [&] {
      Vector effect(sides.size());
      subtract_effect(correction, effect);
      return effect;
    };
    Vector effect = effect_of();
    for (const auto& [earlier, its_effect] : corrections)
      add_pair(-dot(effect, its_effect) / dot(its_effect, its_effect), earlier, correction);
    if (!corrections.empty()) effect = effect_of();
    const double weight = -dot(left, effect) / dot(effect, effect);
    if (!std::isfinite(weight)) return;
    add_pair(weight, correction, direction);
    add_scaled(weight, effect, left);
    const double before = std::exchange(missed, norm(left));
    idle = missed > useful_gain * before ? idle + 1 : 0;
    corrections.emplace_back(std::move(correction), std::move(effect));
  }
}

}  // namespace sgc
