#include "random_problem.hpp"

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace {

// This makes C = S + Aᵀy + W + U − τI from multipliers that are complementary to the point.
class Builder {
 public:
  Builder(Index seed, bool interior)
      : engine_(seed), interior_(interior), spread_(interior || seed % 2 == 0 ? 0 : 1) {}

  Planted build() && {
    for (Index b = draw(engine_, 1, 3); b > 0; --b) add_block(draw(engine_, 1, interior_ ? 7 : 5));
    for (Index k = draw(engine_, 0, 3); k > 0; --k) add_scalar();
    for (Index r = draw(engine_, 0, std::ssize(point_)); r > 0; --r) add_row();
    if (interior_ || chance(3)) add_trace_row();
    return std::move(*this).finish();
  }

  Planted build_inequality() && {
    const Index b = problem_.add_block(draw(engine_, 2, 5));
    const auto [x, s] = complementary_pair(problem_.block_order(b));
    for (Index j = 0; j < x.rows(); ++j) {
      for (Index i = 0; i <= j; ++i) add_variable(entry(b, i, j), x(i, j), s(i, j), 1, false);
    }
    const std::size_t entries = point_.size();
    const bool split = chance(3);
    const sgcut::Range half{.lower = split ? 0 : -infinity};
    for (Index k = draw(engine_, 1, 2); k > 0; --k) {
      const double unit = power(8);
      for (int part = split ? 2 : 1; part > 0; --part)
        add_variable(sgcut::scalar(problem_.add_scalars(1, half)), unit * positive(), 0, unit,
                     false);
    }
    for (std::size_t e = 0; e < entries; ++e) {
      Vector coefficients(point_.size());
      coefficients[e] = 1;
      for (std::size_t k = entries; k < point_.size(); ++k)
        coefficients[k] =
            split && (k - entries) % 2 == 1 ? -coefficients[k - 1] : small(7) / units_[k];
      add_row(coefficients, true, chance(5));
    }
    return std::move(*this).finish();
  }

 private:
  Planted finish() && {
    const double factor = (chance(2) ? 1 : -1) * power(30);
    problem_.set_sense(factor > 0 ? sgcut::Sense::minimise : sgcut::Sense::maximise);
    sgcut::Terms objective;
    for (std::size_t k = 0; k < point_.size(); ++k) {
      objective.add(point_[k].variable, factor * costs_[k]);
    }
    problem_.set_objective(objective, factor * small(9));
    return {std::move(problem_), point_};
  }

  bool chance(Index one_in) { return draw(engine_, 1, one_in) == 1; }
  double small(Index size) { return static_cast<double>(draw(engine_, -size, size)); }
  double positive() { return static_cast<double>(draw(engine_, 1, 5)); }
  double power(Index size) { return std::exp2(spread_ * small(size)); }
  double room() { return interior_ ? positive() : 0; }

  // This returns a range around a value, and a multiplier that it allows.
  std::pair<sgcut::Range, double> constrain(double value, double unit, bool may_fix) {
    const double far = chance(2) ? infinity : unit * positive();
    switch (draw(engine_, may_fix ? 0 : 1, 3)) {
      case 0: return {{value, value}, small(4)};
      case 1: return {{value - unit * room(), value + far}, std::abs(small(3)) + room()};
      case 2: return {{value - far, value + unit * room()}, -std::abs(small(3)) - room()};
      default: return {{value - unit, value + unit * positive()}, 0};
    }
  }

  void add_variable(sgcut::Variable variable, double value, double cost, double unit,
                    bool bounded) {
    if (bounded) {
      const auto [range, multiplier] = constrain(value, unit, !interior_);
      problem_.set_bounds(variable, range);
      cost += multiplier / unit;
    }
    point_.push_back({variable, value});
    costs_.push_back(cost);
    units_.push_back(unit);
  }

  void add_scalar() {
    const double unit = power(8);
    add_variable(sgcut::scalar(problem_.add_scalars(1)), unit * small(4), 0, unit,
                 interior_ || !chance(5));
  }

  // Diagonal matrices with separate supports stay complementary under X → E X Eᵀ, S → E⁻ᵀ S E⁻¹.
  std::pair<Matrix, Matrix> complementary_pair(Index n) {
    Matrix x(n, n);
    Matrix s(n, n);
    for (Index i = 0; i < n; ++i) {
      const Index side = draw(engine_, 0, 4);
      x(i, i) = interior_ || side < 2 ? positive() : 0;
      s(i, i) = interior_ || side > 2 ? positive() : 0;
    }
    const auto shear = [n](Matrix& a, Index to, Index from, double by) {
      for (Index k = 0; k < n; ++k) a(to, k) += by * a(from, k);
      for (Index k = 0; k < n; ++k) a(k, to) += by * a(k, from);
    };
    for (Index step = 0; n > 1 && step < n; ++step) {
      const Index other = (step + draw(engine_, 1, n - 1)) % n;
      const double by = small(1);
      shear(x, step, other, by);
      shear(s, other, step, -by);
    }
    return {x, s};
  }

  void add_block(Index n) {
    const Index b = problem_.add_block(n);
    const auto [x, s] = complementary_pair(n);
    const Index kind =
        draw(engine_, 0, 5);  // 0: active trace bound; 1: active ℓ1 bound; 2, 3: slack bound
    Vector d(n, 1.0);
    for (double& factor : d) factor = kind > 1 ? power(4) : 1;
    const double tau = kind == 0 ? positive() : 0;
    const double eta = kind == 1 ? positive() : 0;
    double trace = 0;
    double l1 = 0;
    for (Index j = 0; j < n; ++j) {
      for (Index i = 0; i <= j; ++i) {
        const double unit = d[i] * d[j];
        const double sign = x(i, j) == 0 ? small(1) : std::copysign(1, x(i, j));
        add_variable(entry(b, i, j), unit * x(i, j),
                     s(i, j) / unit - (i == j ? tau : 0) - eta * sign, unit, chance(8));
        trace += i == j ? unit * x(i, j) : 0;
        l1 += (i == j ? 1 : 2) * std::abs(x(i, j));
      }
    }
    if (kind == 1) problem_.set_l1_bound(b, l1 + room());
    if (kind == 0 || kind == 2 || kind == 3) {
      problem_.set_trace_bound(b, kind == 0 ? trace + room() : 2 * trace + 1);
    }
  }

  // This adds a row, and sometimes a multiple of it.
  void add_row(const Vector& coefficients, bool equality, bool in_halves = false) {
    double value = 0;
    for (std::size_t k = 0; k < point_.size(); ++k) {
      const auto [block, i, j] = point_[k].variable;
      value += (block != SGC_SCALAR && i != j ? 2 : 1) * coefficients[k] * point_[k].value;
    }
    const auto [range, y] =
        equality ? std::pair(sgcut::Range{value, value}, small(4)) : constrain(value, 1, true);
    for (int copy = !interior_ && chance(6) ? 2 : 1; copy > 0; --copy) {
      const double factor = copy * power(30);
      sgcut::Terms terms;
      for (std::size_t k = 0; k < point_.size(); ++k) {
        terms.add(point_[k].variable, factor * coefficients[k]);
      }
      if (in_halves) problem_.add_row(terms, {.upper = factor * range.upper});
      problem_.add_row(terms, {factor * range.lower, in_halves ? infinity : factor * range.upper});
    }
    for (std::size_t k = 0; k < point_.size(); ++k) costs_[k] += y * coefficients[k];
  }

  void add_row() {
    Vector coefficients(point_.size());
    for (std::size_t k = 0; k < point_.size(); ++k) {
      coefficients[k] = chance(3) ? small(7) / units_[k] : 0;
    }
    add_row(coefficients, false);
  }

  void add_trace_row() {
    Vector coefficients(point_.size());
    for (std::size_t k = 0; k < point_.size(); ++k) {
      const auto [block, i, j] = point_[k].variable;
      if (block != SGC_SCALAR && i == j) coefficients[k] = 3 / units_[k];
    }
    if (!interior_ || chance(2)) add_row(coefficients, true);
  }

  Engine engine_;
  bool interior_;
  double spread_;
  sgcut::Problem problem_;
  std::vector<sgcut::Term> point_;
  Vector costs_, units_;
};

}  // namespace

Planted planted_optimum(Index seed) { return Builder(seed, false).build(); }

Planted planted_inequality(Index seed) { return Builder(seed, false).build_inequality(); }

Planted planted_interior(Index seed) { return Builder(seed, true).build(); }
