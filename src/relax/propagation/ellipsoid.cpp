// This file implements bounds from a definite quadratic row xᵀQx + aᵀx ≤ limit.
//
// About any centre c, with d = x − c, g = 2 Q c + a and s² = dᵀQd, the row says s² ≤ room + ‖g‖
// ‖d‖, and ‖d‖ ≤ s / √λ for a floor λ under Q's spectrum. For any z with the residual r = eᵢ − Q z,
// |dᵢ| ≤ √(zᵀQz) s + ‖r‖ ‖d‖. So c and z need only be computed, not proved.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "base/approximate.hpp"
#include "base/limits.hpp"
#include "base/rounded.hpp"
#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/eigenvalue_floor.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "proof/bound_move.hpp"
#include "relax/propagation/tightening.hpp"

namespace sgc {
namespace {

// Past this order a variable gets the radius of a ball around the whole ellipsoid, and only if the
// bound needs no proof, since each proof factors the row's matrix. Past the second order, it gets
// no bound.
constexpr Index most_fitted = 200;
constexpr Index most_bounded = 2000;
// Bounds are rounded outwards to this many bits of the radius, so that they do not depend on the
// last digits of a BLAS.
constexpr int kept_bits = 20;

struct Quadric {
  std::vector<Index> variables;
  Matrix q;
  Vector a;
  Approximate limit;
};

std::optional<Quadric> read_quadric(const Form& form, double sign, double limit, const Bounds& box,
                                    Index most) {
  Quadric quadric{{}, {}, {}, {limit}};
  std::vector<Index>& variables = quadric.variables;
  for (const Monomial& term : form) {
    if (term.i == term.j && sign * term.value > 0) variables.push_back(term.j);
  }
  const Index n = std::ssize(variables);
  const auto bounded = [&](Index j) { return box[j].finite(); };
  if (n > most || std::ranges::all_of(variables, bounded)) return std::nullopt;
  const auto position = [&](Index j) {
    const auto found = std::ranges::lower_bound(variables, j);
    return found != variables.end() && *found == j ? found - variables.begin() : -1;
  };
  quadric.q = Matrix(n, n);
  quadric.a.resize(n);
  for (const Monomial& term : form) {
    const Index i = position(term.i);
    const Index j = position(term.j);
    if (term.linear() && j >= 0) {
      quadric.a[j] = sign * term.value;
    } else if (i >= 0 && j >= 0 && std::abs(term.value) > 2 * underflow) {
      quadric.q(i, j) = quadric.q(j, i) = sign * term.value / (i == j ? 1 : 2);
    } else if (const auto least = least_value(term, sign, box)) {
      quadric.limit += {-*least};
    } else {
      return std::nullopt;
    }
  }
  return quadric;
}

Approximate inner(View a, View b) {
  Approximate sum;
  for (std::size_t k = 0; k < a.size(); ++k) sum += Approximate{a[k]} * Approximate{b[k]};
  return sum;
}

Approximate size_of(Approximate number) { return {std::abs(number.value), number.error}; }

// This returns a bound on |dᵢ| / s.
double reach(const Matrix& q, const Matrix& factor, Index i, double ball) {
  if (q.rows() > most_fitted) return ball;
  Vector z(q.rows());
  z[i] = 1;
  cholesky_solve(factor, z);
  Approximate square;
  Approximate residual;
  for (Index k = 0; k < q.rows(); ++k) {
    const Approximate image = inner(q.column(k), z);
    square += Approximate{z[k]} * image;
    residual += size_of(Approximate{k == i ? 1.0 : 0.0} - image);
  }
  return std::fmin(above(root_above(square.most()) + residual.most() * ball), ball);
}

Range narrowed(Range range, double centre, double radius) {
  if (!(radius > Approximate::least_exact && std::abs(centre) + radius < limits::magnitude))
    return range;
  const double grid = std::ldexp(1.0, std::ilogb(radius) - kept_bits);
  const double lower = std::floor(below(centre - radius) / grid) * grid;
  const double upper = std::ceil(above(centre + radius) / grid) * grid;
  return std::isfinite(lower) && std::isfinite(upper)
             ? Range{range.clamp(lower), range.clamp(upper)}
             : range;
}

}  // namespace

void bound_by_ellipsoid(const Program& program, Index row, double sign, Bounds& box,
                        const MoveListener& listener) {
  const auto& [form, sides] = program.rows()[row];
  if (std::isinf(sides.side(-sign))) return;
  const std::optional<Quadric> quadric = read_quadric(form, sign, sign * sides.side(-sign), box,
                                                      listener ? most_fitted : most_bounded);
  if (!quadric) return;
  const Matrix& q = quadric->q;
  Matrix factor = q;
  if (!cholesky(factor)) return;
  const double floor = EigenvalueFloor().prove(q);
  if (!(floor > 0)) return;
  Vector centre = quadric->a;
  cholesky_solve(factor, centre);
  for (double& value : centre) value /= -2;

  Approximate room = quadric->limit;
  Approximate slope;
  for (Index k = 0; k < q.rows(); ++k) {
    const Approximate image = inner(q.column(k), centre);
    const Approximate half = image + Approximate{quadric->a[k]};
    room += -(Approximate{centre[k]} * half);
    slope += size_of(image + half);
  }
  const double ball = above(1 / std::sqrt(floor));
  const double s = above(slope.most() * ball + root_above(std::max(room.most(), 0.0)));
  for (Index k = 0; k < q.rows(); ++k) {
    const Index j = quadric->variables[k];
    const Range next = narrowed(box[j], centre[k], above(s * reach(q, factor, k, ball)));
    const auto is_allowed = [&](double side, double limit) {
      return !listener ||
             listener({BoundMove::Kind::ellipsoid, row, sign, 0, limit, j, side, limit});
    };
    if (next.lower > box[j].lower && is_allowed(-1, -next.lower)) box[j].lower = next.lower;
    if (next.upper < box[j].upper && is_allowed(1, next.upper)) box[j].upper = next.upper;
  }
}

}  // namespace sgc
