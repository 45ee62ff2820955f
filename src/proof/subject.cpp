#include "proof/subject.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/exact_sum.hpp"
#include "base/types.hpp"
#include "linalg/eigenvalue_floor.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "proof/statement.hpp"

namespace sgc {
namespace {

class ConicSubject final : public RelaxedSubject {
 public:
  explicit ConicSubject(std::shared_ptr<const Problem> problem)
      : problem_(std::move(problem)), columns_(problem_->scalar_columns()) {
    Bounds box;
    for (const Index column : columns_) box.push_back(problem_->bounds(column));
    for (const Index k : problem_->integers())
      box[k] = {std::ceil(box[k].lower), std::floor(box[k].upper)};
    if (std::ranges::all_of(box, [](Range range) { return range.lower <= range.upper; }))
      root_ = std::move(box);
    bool whole = problem_->products().empty();
    problem_->for_each_cost([&](Index column, double cost) {
      const Variable place = problem_->variable(column);
      whole = whole && place.block == Variable::scalar && problem_->integers().contains(place.i);
      step_ = whole ? common_divisor(cost, step_) : 0;
    });
  }

  double sign() const override { return problem_->sign(); }
  Index variables() const override { return problem_->scalars(); }
  bool integer(Index variable) const override { return problem_->integers().contains(variable); }
  const std::optional<Bounds>& root() const override { return root_; }
  Grid grid() const override { return {sign() * problem_->constant(), step_}; }

  Problem relax(const Bounds& box) const override {
    Problem problem = *problem_;
    for (std::size_t k = 0; k < box.size(); ++k) problem.set_bounds(columns_[k], box[k]);
    for (const Index k : problem_->integers()) problem.set_integer(k, false);
    return problem;
  }

  std::optional<Solution> accept(View x) const override {
    const Problem& problem = *problem_;
    if (std::ssize(x) != problem.columns() || !std::isfinite(problem.value(x) + dot(x, x)))
      return std::nullopt;
    for (const Index k : problem.integers()) {
      if (x[columns_[k]] != std::round(x[columns_[k]])) return std::nullopt;
    }
    double violation = violation_of_variables(x);
    if (!(violation <= feasibility_tolerance)) return std::nullopt;
    for (Index row = 0; row < problem.rows(); ++row) {
      ExactSum sum;
      for (const auto [column, value] : problem.terms(row)) sum.add_product(value, x[column]);
      const double missed = miss(problem.range(row), sum);
      if (!(missed <= row_tolerance(problem.terms(row)))) return std::nullopt;
      violation = std::max(violation, missed);
    }
    ExactSum value(problem.constant());
    problem.for_each_cost([&](Index column, double cost) { value.add_product(cost, x[column]); });
    for (const auto& [i, j, weight] : problem.products()) value.add_product(weight, x[i], x[j]);
    return Solution{{x.begin(), x.end()}, value.value(), violation};
  }

 private:
  double violation_of_variables(View x) const {
    const Problem& problem = *problem_;
    double worst = 0;
    const auto check = [&](Range range, double value) {
      worst = std::max(worst, range.excess(value));
    };
    for (Index column = 0; column < problem.columns(); ++column)
      check(problem.bounds(column), x[column]);
    Matrix matrix;
    for (const Block& block : problem.blocks()) {
      unpack(block.of(x), block.order, 1, matrix);
      check({.lower = 0}, EigenvalueFloor().prove(matrix));
      check({.upper = block.trace_bound}, block.trace(x));
      double l1 = 0;
      for (const double entry : matrix.values()) l1 += std::abs(entry);
      check({.upper = block.l1_bound}, l1);
    }
    return worst;
  }

  std::shared_ptr<const Problem> problem_;
  std::vector<Index> columns_;
  std::optional<Bounds> root_;
  double step_ = 0;
};

}  // namespace

bool RelaxedSubject::enter(Split split, bool second, Bounds& box) const {
  Range& range = box[split.variable];
  if (second) {
    range.lower = std::max(range.lower, split.above);
  } else {
    range.upper = std::min(range.upper, split.below);
  }
  if (integer(split.variable)) range = {std::ceil(range.lower), std::floor(range.upper)};
  return range.lower <= range.upper && narrow(split.variable, box);
}

Region RelaxedSubject::descend(const Path& path) const {
  std::optional<Bounds> box = root();
  for (const auto& [split, second] : path) {
    if (box && !enter(split, second, *box)) box.reset();
  }
  return box ? Region{ProvedBox(std::move(*box))} : Region();
}

Form Split::form() const {
  if (partner < 0) return {{Monomial::none, variable, 1}};
  return {{Monomial::none, variable, 1}, {Monomial::none, partner, 1}, {variable, partner, -2}};
}

std::optional<Split> Split::of(const Form& form, double below, double above) {
  if (form.empty()) return std::nullopt;
  const Split split{form[0].j, below, above, form.size() > 1 ? form[1].j : -1};
  return split.form() == form ? std::optional(split) : std::nullopt;
}

double Subject::Grid::round_up(double bound) const {
  const double steps = -quotient_above((Approximate{offset} - Approximate{bound}).most(), step);
  if (step == 0 || !std::isfinite(bound) || !(std::abs(steps) < 0x1p52)) return bound;
  return std::max(
      bound, (Approximate{offset} + Approximate{std::ceil(steps)} * Approximate{step}).least());
}

std::shared_ptr<const RelaxedSubject> conic_subject(Problem problem) {
  return std::make_shared<ConicSubject>(std::make_shared<Problem>(std::move(problem)));
}

}  // namespace sgc
