#include "proof/subject.hpp"

#include "linalg/eigenvalue_floor.hpp"
#include "linalg/kernels.hpp"
#include "relax/relaxation.hpp"
#include "relax/propagation/tightening.hpp"

namespace sgc {
namespace {

// Every remainder of two doubles is exact.
double common_divisor(double a, double b) {
  while (b != 0) a = std::exchange(b, std::fmod(a, b));
  return std::abs(a);
}

class ProgramSubject final : public Subject {
 public:
  explicit ProgramSubject(std::shared_ptr<const Program> program)
      : program_(std::move(program)),
        tightening_(*program_),
        root_(derive_box(*program_)),
        concave_(program_->variables(), 1) {
    bool whole = true;
    for (const auto& [i, j, value] : program_->objective()) {
      if (i == j && program_->sign() * value > 0) concave_[j] = 0;
      whole = whole && program_->integer(j) && (i == Monomial::none || program_->integer(i));
      step_ = whole ? common_divisor(value, step_) : 0;
    }
  }

  double sign() const override { return program_->sign(); }
  Index variables() const override { return program_->variables(); }
  bool integer(Index variable) const override { return program_->integer(variable); }
  bool optimal_at_ends(Index variable) const override {
    return concave_[variable] != 0 && !tightening_.stands_in_row(variable);
  }
  const std::optional<Bounds>& root() const override { return root_; }
  bool narrow(Index variable, Bounds& box) const override {
    return tightening_.tighten_after(variable, box);
  }
  Problem relax(const Bounds& box) const override { return relax_box(program_, box); }
  Grid grid() const override { return {sign() * program_->constant(), step_}; }
  std::optional<Solution> accept(View x) const override {
    return std::ssize(x) == variables() ? as_solution(*program_, x) : std::nullopt;
  }

 private:
  std::shared_ptr<const Program> program_;
  Tightening tightening_;
  std::optional<Bounds> root_;
  std::vector<char> concave_;  // the objective, along each variable
  double step_ = 0;
};

class ConicSubject final : public Subject {
 public:
  explicit ConicSubject(std::shared_ptr<const Problem> problem)
      : problem_(std::move(problem)), columns_(problem_->scalar_columns()) {
    Bounds box;
    for (const Index column : columns_) box.push_back(problem_->bounds(column));
    for (const Index k : problem_->integers())
      box[k] = {std::ceil(box[k].lower), std::floor(box[k].upper)};
    if (std::ranges::all_of(box, [](Range range) { return range.lower <= range.upper; }))
      root_ = std::move(box);
    bool whole = true;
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

double Subject::round_up(double bound) const {
  const auto [offset, step] = grid();
  const double steps = -quotient_above((Approximate{offset} - Approximate{bound}).most(), step);
  if (step == 0 || !std::isfinite(bound) || !(std::abs(steps) < 0x1p52)) return bound;
  return std::max(
      bound, (Approximate{offset} + Approximate{std::ceil(steps)} * Approximate{step}).least());
}

std::shared_ptr<const Subject> subject_of(const Problem& problem) {
  const Origin* origin = problem.origin();
  if (origin == nullptr) return std::make_shared<ConicSubject>(std::make_shared<Problem>(problem));
  require(origin->describes(problem),
          "a search takes a quadratic program as it is, and this one's relaxation has been "
          "changed, as by a trace bound");
  return std::make_shared<ProgramSubject>(origin->program);
}

}  // namespace sgc
