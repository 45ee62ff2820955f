#include "interior/path_following.hpp"

#include <algorithm>

#include "interior/step_length.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// The first X and Z are this many times the identity, once b and C have norm 1. A start that is too
// far out costs a step or two, and one that is too near costs many.
constexpr double start_size = 100;
// A step goes between these shares of the way to the boundary: further when it can be long.
constexpr double least_step_share = 0.9;
constexpr double most_step_share = 0.98;
constexpr int most_retreats = 12;
constexpr int most_refinements = 3;

double inner(const Blocks& a, const Blocks& b) {
  double sum = 0;
  for (std::size_t k = 0; k < a.size(); ++k) sum += dot(a[k].values(), b[k].values());
  return sum;
}

void add_blocks(double weight, const Blocks& from, Blocks& to) {
  for (std::size_t k = 0; k < from.size(); ++k)
    add_scaled(weight, from[k].values(), to[k].values());
}

Blocks zeros_like(const Blocks& blocks) {
  Blocks zeros;
  for (const Matrix& block : blocks) zeros.emplace_back(block.rows(), block.columns());
  return zeros;
}

Blocks product(const Blocks& a, const Blocks& b) {
  Blocks c = zeros_like(a);
  for (std::size_t k = 0; k + 1 < a.size(); ++k) {
    if (max_abs(a[k].values()) > 0 && max_abs(b[k].values()) > 0) times(a[k], b[k], c[k]);
  }
  std::ranges::transform(a.back().values(), b.back().values(), c.back().data(), std::multiplies());
  return c;
}

void add_entry(const Coefficient& entry, double weight, Matrix& matrix) {
  matrix(entry.i, entry.j) += weight * entry.value / 2;
  matrix(entry.j, entry.i) += weight * entry.value / 2;
}

double column_product(const Column& column, View y) {
  double sum = 0;
  for (const auto [row, value] : column.entries) sum += value * y[row];
  return sum;
}

// The diagonal block is its own factor.
bool factorise(const Blocks& blocks, Blocks& factors) {
  factors = blocks;
  return std::all_of(factors.begin(), factors.end() - 1,
                     [](Matrix& block) {
                       return first_not_finite(block.values()) < 0 && cholesky(block);
                     }) &&
         std::ranges::all_of(factors.back().values(),
                             [](double value) { return value > 0 && value < infinity; });
}

double step_limit(const Blocks& factors, const Blocks& change) {
  double step = infinity;
  for (std::size_t k = 0; k + 1 < factors.size(); ++k)
    step = std::min(step, longest_step(factors[k], change[k]));
  for (Index k = 0; k < change.back().rows(); ++k) {
    if (change.back()(k, 0) < 0) step = std::min(step, -factors.back()(k, 0) / change.back()(k, 0));
  }
  return step;
}

// Moves as far as it can, up to `step`, and returns how far that is.
double advance(Blocks& blocks, Blocks& factors, const Blocks& change, double step) {
  Blocks next_factors;
  for (int retreat = 0; retreat < most_retreats; ++retreat, step *= retreat < 4 ? 0.85 : 0.4) {
    Blocks next = blocks;
    add_blocks(step, change, next);
    if (!factorise(next, next_factors)) continue;
    blocks = std::move(next);
    factors = std::move(next_factors);
    return step;
  }
  return 0;
}

}  // namespace

PathFollowing::PathFollowing(StandardForm form) : form_(std::move(form)) {
  normalise();
  start();
  measure();
}

// Every row gets norm 1, and then b and the costs do.
void PathFollowing::normalise() {
  const auto for_each_entry = [&](auto visit) {
    for (ConeBlock& block : form_.blocks) {
      for (Coefficient& entry : block.entries) visit(entry.row, entry.value);
    }
    for (auto* columns : {&form_.signs, &form_.frees}) {
      for (Column& column : *columns) {
        for (Nonzero& entry : column.entries) visit(entry.index, entry.value);
      }
    }
  };
  const auto for_each_cost = [&](auto visit) {
    for (ConeBlock& block : form_.blocks) {
      for (Coefficient& entry : block.costs) visit(entry.value);
    }
    for (auto* columns : {&form_.signs, &form_.frees}) {
      for (Column& column : *columns) visit(column.cost);
    }
  };
  row_factors_.assign(form_.rows(), 0);
  for_each_entry([&](Index row, double value) { row_factors_[row] += value * value; });
  for (double& factor : row_factors_) factor = normalising_power(std::sqrt(factor));
  for_each_entry([&](Index row, double& value) { value *= row_factors_[row]; });
  std::ranges::transform(form_.b, row_factors_, form_.b.begin(), std::multiplies());
  primal_unit_ = 1 / normalising_power(norm(form_.b));
  scale(1 / primal_unit_, form_.b);
  double squares = 0;
  for_each_cost([&](double cost) { squares += cost * cost; });
  dual_unit_ = 1 / normalising_power(std::sqrt(squares));
  for_each_cost([&](double& cost) { cost /= dual_unit_; });
}

void PathFollowing::start() {
  for (const ConeBlock& block : form_.blocks) {
    Matrix& cost = costs_.emplace_back(block.order, block.order);
    for (const Coefficient& entry : block.costs) add_entry(entry, 1, cost);
    Matrix& x = now_.x.emplace_back(block.order, block.order);
    for (Index i = 0; i < block.order; ++i) x(i, i) = start_size;
    order_ += real(block.order);
  }
  const Index signs = std::ssize(form_.signs);
  std::ranges::transform(form_.signs, costs_.emplace_back(signs, 1).data(), &Column::cost);
  std::ranges::fill(now_.x.emplace_back(signs, 1).values(), start_size);
  order_ = std::max(order_ + real(signs), 1.0);
  now_.z = now_.x;
  now_.y.resize(form_.rows());
  now_.u.resize(form_.frees.size());
  factorise(now_.x, x_factors_);
  z_factors_ = x_factors_;
}

// rows += weight × (A X + F u).
void PathFollowing::apply(const Blocks& x, View u, double weight, Vector& rows) const {
  for (std::size_t b = 0; b < form_.blocks.size(); ++b) {
    for (const auto& [row, i, j, value] : form_.blocks[b].entries)
      rows[row] += weight * value * x[b](i, j);
  }
  for (const auto& [columns, values] :
       {std::pair(&form_.signs, x.back().values()), {&form_.frees, u}}) {
    for (std::size_t k = 0; k < values.size(); ++k) {
      for (const auto [row, value] : (*columns)[k].entries) rows[row] += weight * value * values[k];
    }
  }
}

void PathFollowing::subtract_adjoint(View y, Blocks& z) const {
  for (std::size_t b = 0; b < form_.blocks.size(); ++b) {
    for (const Coefficient& entry : form_.blocks[b].entries) add_entry(entry, -y[entry.row], z[b]);
  }
  for (Index k = 0; k < z.back().rows(); ++k) z.back()(k, 0) -= column_product(form_.signs[k], y);
}

void PathFollowing::measure() {
  primal_residual_ = form_.b;
  apply(now_.x, now_.u, -1, primal_residual_);
  dual_residual_ = costs_;
  subtract_adjoint(now_.y, dual_residual_);
  add_blocks(-1, now_.z, dual_residual_);
  free_residual_.clear();
  for (const Column& column : form_.frees)
    free_residual_.push_back(column.cost - column_product(column, now_.y));
}

// ΔX = target Z⁻¹ − X − (X ΔZ + correction) Z⁻¹, made symmetric. Without a target, only the part
// that is linear in ΔZ.
Blocks PathFollowing::primal_change(const Blocks& z, double target,
                                    const Blocks* correction) const {
  Blocks inside = product(now_.x, z);
  if (correction != nullptr) add_blocks(1, *correction, inside);
  Blocks change = product(inside, inverse_);
  std::for_each(change.begin(), change.end() - 1, symmetrise);
  for (Matrix& block : change) scale(-1, block.values());
  if (std::isnan(target)) return change;
  add_blocks(target, inverse_, change);
  add_blocks(-1, now_.x, change);
  return change;
}

// Solves for what the direction still leaves of the residuals of the rows and the free columns.
void PathFollowing::refine(Pair& direction) const {
  double last = infinity;
  for (int round = 0; round <= most_refinements; ++round) {
    Vector g = primal_residual_;
    apply(direction.x, direction.u, -1, g);
    Vector h = free_residual_;
    for (std::size_t k = 0; k < h.size(); ++k) h[k] -= column_product(form_.frees[k], direction.y);
    const double left = norm(g) + norm(h);
    if (round > 0 &&
        !(left < last / 2 && left > 1e-13 + 0.01 * (norm(primal_residual_) + norm(free_residual_))))
      return;
    last = left;
    schur_.solve(g, h);
    Blocks z = zeros_like(now_.z);
    subtract_adjoint(g, z);
    add_scaled(1, g, direction.y);
    add_scaled(1, h, direction.u);
    add_blocks(1, z, direction.z);
    add_blocks(1, primal_change(z, not_a_number, nullptr), direction.x);
  }
}

void PathFollowing::find_direction(double target, const Blocks* correction, Pair& direction) const {
  direction = {primal_change(dual_residual_, target, correction), dual_residual_,
               Vector(now_.y.size()), Vector(now_.u.size())};
  refine(direction);
}

bool PathFollowing::move(const Pair& direction) {
  double primal = step_limit(x_factors_, direction.x);
  double dual = step_limit(z_factors_, direction.z);
  const double fraction =
      least_step_share + (most_step_share - least_step_share) * std::min({primal, dual, 1.0});
  primal = advance(now_.x, x_factors_, direction.x, std::min(fraction * primal, 1.0));
  dual = advance(now_.z, z_factors_, direction.z, std::min(fraction * dual, 1.0));
  add_scaled(primal, direction.u, now_.u);
  add_scaled(dual, direction.y, now_.y);
  measure();
  return std::max(primal, dual) > 1e-8;
}

bool PathFollowing::step(const Deadline& deadline) {
  inverse_ = z_factors_;
  std::for_each(inverse_.begin(), inverse_.end() - 1, cholesky_inverse);
  for (double& value : inverse_.back().values()) value = 1 / value;
  if (!schur_.factorise(now_.x, inverse_, deadline)) return false;

  Pair direction;
  find_direction(0, nullptr, direction);
  const double primal = std::min(step_limit(x_factors_, direction.x), 1.0);
  const double dual = std::min(step_limit(z_factors_, direction.z), 1.0);
  const double gap = inner(now_.x, now_.z);
  const double predicted = gap + primal * inner(direction.x, now_.z) +
                           dual * inner(now_.x, direction.z) +
                           primal * dual * inner(direction.x, direction.z);
  const double power = std::max(1.0, 3 * std::pow(std::min(primal, dual), 2));
  const double centring = gap > 0 ? std::pow(std::clamp(predicted / gap, 0.0, 1.0), power) : 0;

  const Blocks correction = product(direction.x, direction.z);
  find_direction(centring * gap / order_, &correction, direction);
  return first_not_finite(direction.y) < 0 && first_not_finite(direction.u) < 0 && move(direction);
}

PathFollowing::Side PathFollowing::primal() const {
  const double unit = primal_unit_ * dual_unit_;
  double value = inner(costs_, now_.x);
  double worth = 0;
  for (std::size_t k = 0; k < now_.u.size(); ++k) value += form_.frees[k].cost * now_.u[k];
  for (std::size_t k = 0; k < now_.y.size(); ++k)
    worth += std::abs(now_.y[k] * primal_residual_[k]);
  return {unit * value, norm(primal_residual_), unit * worth,
          -value / (norm(form_.b) + norm(primal_residual_))};
}

PathFollowing::Side PathFollowing::dual() const {
  const double unit = primal_unit_ * dual_unit_;
  const double value = dot(form_.b, now_.y);
  const double residual = std::sqrt(inner(dual_residual_, dual_residual_)) + norm(free_residual_);
  const double worth =
      std::abs(inner(dual_residual_, now_.x)) + std::abs(dot(free_residual_, now_.u));
  double data = std::sqrt(inner(costs_, costs_));
  for (const Column& column : form_.frees) data = std::hypot(data, column.cost);
  return {unit * value, residual, unit * worth, value / (data + residual)};
}

Pair PathFollowing::pair() const {
  Pair pair = now_;
  for (Matrix& block : pair.x) scale(primal_unit_, block.values());
  for (Matrix& block : pair.z) scale(dual_unit_, block.values());
  scale(primal_unit_, pair.u);
  for (std::size_t k = 0; k < pair.y.size(); ++k) pair.y[k] *= dual_unit_ * row_factors_[k];
  return pair;
}

}  // namespace sgc
