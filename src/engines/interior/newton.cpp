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

// A direction is refined until it misses by this much, or by this share of the residuals.
constexpr double harmless_miss = 1e-13;
constexpr double harmless_share = 0.01;
// Each refinement is kept in memory, and two in a row that gain less than this factor are the last.
constexpr std::size_t most_refinements = 8;
constexpr double useful_gain = 0.8;

void add_pair(double weight, const Pair& from, Pair& to) {
  add_blocks(weight, from.x, to.x);
  add_blocks(weight, from.z, to.z);
  add_scaled(weight, from.y, to.y);
  add_scaled(weight, from.u, to.u);
}

}  // namespace

Vector Newton::miss(const Pair& direction, Vector rows, Vector frees) const {
  apply_rows(form_, direction.x, direction.u, -1, rows);
  for (std::size_t k = 0; k < frees.size() && !direction.y.empty(); ++k) {
    for (const auto [row, value] : form_.frees[k].entries) frees[k] -= value * direction.y[row];
  }
  rows.insert(rows.end(), frees.begin(), frees.end());
  return rows;
}

void Newton::solve(View miss, Pair& direction) const {
  direction.y.assign(miss.begin(), miss.begin() + form_.rows());
  direction.u.assign(miss.begin() + form_.rows(), miss.end());
  schur_.solve(direction.y, direction.u);
  Vector unused;
  subtract_adjoint(form_, direction.y, direction.z, unused);
}

Pair Newton::direction(const Residuals& residuals, double target, const Blocks& correction) const {
  Pair direction{{}, residuals.slack, {}, {}};
  const auto find_primal_change = [&](const StandardForm* only_for) {
    Blocks inside = block_product(x_, direction.z);
    add_blocks(1, correction, inside);
    direction.x = symmetric_product(inside, inverse_, only_for);
    add_blocks(1, x_, direction.x);
    add_blocks(-target, inverse_, direction.x);
    for (Matrix& block : direction.x) scale(-1, block.values());
  };
  find_primal_change(&form_);
  solve(miss(direction, residuals.rows, residuals.frees), direction);
  find_primal_change(nullptr);
  refine(residuals, direction);
  return direction;
}

// Near the end the factor is a poor inverse, and plain refinement diverges. This is the generalised
// conjugate residual method on what each correction really does, so it never makes things worse.
void Newton::refine(const Residuals& residuals, Pair& direction) const {
  const double harmless =
      harmless_miss + harmless_share * (norm(residuals.rows) + norm(residuals.frees));
  Vector left = miss(direction, residuals.rows, residuals.frees);
  std::vector<std::pair<Pair, Vector>> corrections;  // each with what it adds to the miss
  for (int idle = 0; norm(left) > harmless && idle < 2 && corrections.size() < most_refinements;) {
    Pair correction{{}, zeros_like(x_), {}, {}};
    solve(left, correction);
    correction.x = symmetric_product(block_product(x_, correction.z), inverse_);
    for (Matrix& block : correction.x) scale(-1, block.values());
    const auto effect_of = [&] {
      return miss(correction, Vector(form_.rows()), Vector(form_.frees.size()));
    };
    const Vector first_effect = effect_of();
    for (const auto& [earlier, effect] : corrections)
      add_pair(-dot(first_effect, effect) / dot(effect, effect), earlier, correction);
    Vector effect = effect_of();
    const double weight = -dot(left, effect) / dot(effect, effect);
    if (!std::isfinite(weight)) return;
    const double before = norm(left);
    add_pair(weight, correction, direction);
    add_scaled(weight, effect, left);
    idle = norm(left) > useful_gain * before ? idle + 1 : 0;
    corrections.emplace_back(std::move(correction), std::move(effect));
  }
}

}  // namespace sgc
