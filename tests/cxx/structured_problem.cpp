// This file implements random problems with each structure that presolve finds, built around a
// point of rank one.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "random_problem.hpp"

namespace {

// This makes C = S + Aᵀy + W + U − τI from multipliers that are complementary to v vᵀ.
class StructuredBuilder {
 public:
  explicit StructuredBuilder(Index seed) : engine_(seed) {}

  Planted build(Shape shape) && {
    const Index blocks = shape == Shape::many_boxes ? 105 : 1;
    for (Index b = 0; b < blocks; ++b) add_part(shape);
    const double sign = chance(2) ? 1 : -1;
    problem_.set_sense(sign > 0 ? sgcut::Sense::minimise : sgcut::Sense::maximise);
    double value = 0;
    for (const auto& [at, entry_value] : point_) {
      value += (at.block != SGC_SCALAR && at.i != at.j ? 2 : 1) * problem_.cost(at) * entry_value;
    }
    // A constant keeps the optimum away from zero.
    sgcut::Terms objective;
    for (const sgcut::Term& at : point_)
      objective.add(at.variable, sign * problem_.cost(at.variable));
    problem_.set_objective(objective, sign * (20 * static_cast<double>(blocks) - value));
    return {std::move(problem_), point_};
  }

 private:
  using Form = std::vector<sgcut::Term>;  // in the coefficients of entries, as on paper

  bool chance(Index one_in) { return draw(engine_, 1, one_in) == 1; }
  double small(Index size) { return static_cast<double>(draw(engine_, -size, size)); }
  double positive() { return static_cast<double>(draw(engine_, 1, 5)); }
  Index order() const { return std::ssize(v_); }
  sgcut::Variable at(Index i, Index j) const {
    return entry(block_, std::min(i, j), std::max(i, j));
  }
  void add_cost(sgcut::Variable variable, double coefficient) {
    problem_.set_cost(variable,
                      problem_.cost(variable) + coefficient / (variable.i != variable.j ? 2 : 1));
  }

  void add_part(Shape shape) {
    const Index n = shape == Shape::many_boxes ? 3 : draw(engine_, 4, 9);
    if (shape == Shape::sparse_form) return add_sparse_form(n);
    if (shape == Shape::fixed_diagonal) return add_fixed_diagonal(n);
    if (shape == Shape::simplex) return add_simplex(2 * n);
    add_box(n, shape == Shape::slacks);
    if (shape == Shape::trace_bound) bound_trace();
    for (Index k = draw(engine_, 1, 2); k > 0 && shape == Shape::products; --k)
      add_products(null_vector());
    if (shape == Shape::square) add_square(null_vector());
    // Indices that nothing mentions make the certifier work from sparse lists.
    if (shape == Shape::idle_block) problem_.set_trace_bound(problem_.add_block(40), 1);
    for (Index k = 0; shape == Shape::idle_block && k < 40 * 40; ++k) {
      if (k % 40 <= k / 40) point_.push_back({entry(1, k % 40, k / 40), 0});
    }
  }

  // This returns a u with uᵀv = 0, for a v that starts with 1.
  Vector null_vector() {
    Vector u(v_.size());
    for (Index i = 1; i < order(); ++i)
      u[0] -= v_[i] * (u[i] = chance(2) ? positive() : -positive());
    return u;
  }

  // This adds the block, with a slack of rank order − 1 or so.
  void plant(Vector v) {
    v_ = std::move(v);
    block_ = problem_.add_block(order());
    for (Index j = 0; j < order(); ++j) {
      for (Index i = 0; i <= j; ++i) point_.push_back({at(i, j), v_[i] * v_[j]});
    }
    for (Index k = 1; k < order(); ++k) {
      Vector w(v_.size());
      for (Index i = 1; i < order(); ++i) {
        w[i] = i == k ? 2 * v_[0] : chance(4) ? small(1) * v_[0] : 0;
        w[0] -= w[i] * v_[i] / v_[0];
      }
      for (const auto& [variable, value] : square(w)) add_cost(variable, value);
    }
  }

  Form square(const Vector& u) const {
    Form form;
    for (Index j = 0; j < order(); ++j) {
      for (Index i = 0; i <= j; ++i) form.push_back({at(i, j), (i == j ? 1 : 2) * u[i] * u[j]});
    }
    return form;
  }

  // This gives the row a multiplier if the point makes it active.
  void add_row(const Form& form, sgcut::Range range, bool with_slack = false) {
    double value = 0;
    sgcut::Terms terms;
    for (const auto& [variable, coefficient] : form) {
      value += coefficient * v_[variable.i] * v_[variable.j];
      terms.add(variable, coefficient / (variable.i != variable.j ? 2 : 1));
    }
    const double y =
        (value == range.lower ? positive() : 0) - (value == range.upper ? positive() : 0);
    for (const auto& [variable, coefficient] : form) add_cost(variable, y * coefficient);
    if (with_slack) {
      const sgcut::Variable slack = sgcut::scalar(problem_.add_scalars(1, {.lower = 0}));
      terms.add(slack, 1);
      point_.push_back({slack, range.upper - value});
      range.lower = range.upper;
    }
    problem_.add_row(terms, range);
  }

  void add_box(Index n, bool with_slacks) {
    Vector v{1};
    Vector lower{1};
    Vector upper{1};
    for (Index i = 1; i < n; ++i) {
      lower.push_back(small(2));
      upper.push_back(lower[i] + 2);
      v.push_back(lower[i] + static_cast<double>(draw(engine_, 0, 2)));
    }
    plant(v);
    problem_.set_bounds(at(0, 0), {1, 1});
    for (Index j = 1; j < n; ++j) {
      problem_.set_bounds(at(0, j), {lower[j], upper[j]});
      add_row({{at(j, j), 1}, {at(0, j), -lower[j] - upper[j]}}, {.upper = -lower[j] * upper[j]},
              with_slacks);
      for (Index i = 1; i < j; ++i) {
        add_row({{at(i, j), 1}, {at(0, i), -upper[j]}, {at(0, j), -lower[i]}},
                {.upper = -lower[i] * upper[j]}, with_slacks);
      }
    }
  }

  void bound_trace() {
    const double tau = positive();
    for (Index i = 0; i < order(); ++i) add_cost(at(i, i), -tau);
    problem_.set_trace_bound(block_, std::inner_product(v_.begin(), v_.end(), v_.begin(), 0.0));
  }

  // This adds the equality, with its constant on the right side, and its product with each
  // variable.
  void add_products(const Vector& u) {
    for (Index i = 0; i < order(); ++i) {
      Form form;
      for (Index j = i == 0 ? 1 : 0; j < order(); ++j) form.push_back({at(i, j), u[j]});
      add_row(form, i == 0 ? sgcut::Range{-u[0], -u[0]} : sgcut::Range{0, 0});
    }
  }

  void add_square(const Vector& u) { add_row(square(u), {0, 0}); }

  void add_simplex(Index n) {
    Vector v(n);
    v[0] = 1;
    for (int quarter = 0; quarter < 4; ++quarter) v[draw(engine_, 1, n - 1)] += 0.25;
    plant(v);
    problem_.set_bounds(at(0, 0), {1, 1});
    for (Index j = 1; j < n; ++j) {
      for (Index i = 0; i < j; ++i) {
        problem_.set_bounds(at(i, j), {0, i == 0 ? 1 : infinity});
        if (v[i] * v[j] == 0) add_cost(at(i, j), std::abs(small(2)));
      }
    }
    Vector u(n, 1.0);
    u[0] = -1;
    add_products(u);
  }

  void add_fixed_diagonal(Index n) {
    Vector v(n);
    for (double& value : v) value = chance(2) ? 1 : -1;
    plant(v);
    for (Index i = 0; i < n; ++i) add_row({{at(i, i), 1}}, {1, 1});
  }

  // Four entries of ±½ have length 1, and their square has the ℓ1 norm 4.
  void add_sparse_form(Index n) {
    Vector v(n);
    for (Index i = 0; i < 4; ++i) v[i] = chance(2) ? 0.5 : -0.5;
    plant(v);
    const double eta = positive();
    Form trace;
    for (Index j = 0; j < n; ++j) {
      trace.push_back({at(j, j), 1});
      for (Index i = 0; i <= j; ++i) {
        const double sign = v[i] * v[j] == 0 ? small(1) : 4 * v[i] * v[j];
        add_cost(at(i, j), -(i == j ? 1 : 2) * eta * sign);
      }
    }
    add_row(trace, {1, 1});
    problem_.set_l1_bound(block_, 4);
  }

  Engine engine_;
  sgcut::Problem problem_;
  std::vector<sgcut::Term> point_;
  Index block_ = 0;
  Vector v_;
};

}  // namespace

Planted planted_structure(Shape shape, Index seed) { return StructuredBuilder(seed).build(shape); }
