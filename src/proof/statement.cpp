#include "proof/statement.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/error.hpp"
#include "base/rational.hpp"
#include "base/types.hpp"
#include "model/program.hpp"

namespace sgc {
namespace {

// This returns the least of offset + k × step that is not below a number, or that number if the
// step is 0.
Rational round_up(const Rational& number, double offset, double step) {
  if (step == 0) return number;
  return Rational(offset) - floor_of((Rational(offset) - number) / Rational(step)) * Rational(step);
}

}  // namespace

// Every remainder of two doubles is exact.
double common_divisor(double a, double b) {
  while (b != 0) a = std::exchange(b, std::fmod(a, b));
  return std::abs(a);
}

Statement::Statement(std::shared_ptr<const Program> program)
    : program_(std::move(program)),
      goal_{program_->objective(), program_->sign() * program_->constant()},
      bounds_(program_->bounds()),
      goal_step_(grid_step(goal_.terms)) {
  if (program_->has_choices()) fail(SGC_ERROR_INTERNAL, "the choices have not been spelled out");
  for (Index j = 0; j < program_->variables(); ++j) {
    if (program_->integer(j))
      bounds_[j] = {std::ceil(bounds_[j].lower) + 0.0, std::floor(bounds_[j].upper)};
    allows_ends_.push_back(bounds_[j].finite() ? 1 : 0);
  }
  for (auto& [i, j, value] : goal_.terms) {
    value *= program_->sign();
    if (i == j && value > 0) allows_ends_[j] = 0;
  }
  for (const QuadraticRow& row : program_->rows()) {
    for (const Monomial& term : row.form)
      allows_ends_[term.j] = allows_ends_[term.linear() ? term.j : term.i] = 0;
  }
}

bool Statement::exists(Factor given) const {
  if (!given.is_side() && given.kind != Factor::Kind::lower && given.kind != Factor::Kind::upper)
    return true;
  if (given.index >= (given.is_side() ? std::ssize(program_->rows()) : program_->variables()))
    return false;
  const Range range = given.is_side() ? program_->rows()[given.index].range : bounds_[given.index];
  return std::isfinite(given.kind == Factor::Kind::lower || given.kind == Factor::Kind::at_least
                           ? range.lower
                           : range.upper);
}

double Statement::grid_step(const Form& form) const {
  double step = 0;
  for (const Monomial& term : form) {
    if (!program_->integer(term.j) || (!term.linear() && !program_->integer(term.i))) return 0;
    step = common_divisor(term.value, step);
  }
  return step;
}

bool Statement::reaches_zero(const Polynomial& polynomial, double level) const {
  if (level >= 0 || level == -infinity) return level >= 0;
  const double step = grid_step(polynomial.terms);
  // A grid through 0 has no value between −step and 0.
  if (step > 0 && std::fmod(polynomial.constant, step) == 0) return level > -step;
  return round_up(Rational(level), polynomial.constant, step) >= 0;
}

bool Statement::leaves_no_gap(const Form& form, double below, double above) const {
  if (below >= above) return true;
  const double step = grid_step(form);
  if (step == 0) return false;
  return (floor_of(Rational(below) / Rational(step)) + 1) * Rational(step) >= Rational(above);
}

bool Statement::allows_mirror(Index variable) const {
  return program_->integer(variable) && program_->rows().empty() &&
         std::ranges::all_of(bounds_, [](Range range) {
           return range == Range{0, 1};
         });
}

// A term v x gives v − 2 v x to f(1 − x) − f(x), and a term v x z gives v − v x − v z.
double Statement::mirror_loss(Index mirrored) const {
  if (mirrored < 0) return 0;
  Approximate loss;
  std::vector<Approximate> slopes(bounds_.size());
  for (const Monomial& term : goal_.terms) {
    loss += {term.value};
    for (const Index j : {term.linear() ? term.j : term.i, term.j}) slopes[j] += {-term.value};
  }
  for (const Approximate slope : slopes) loss += {std::max(slope.most(), 0.0)};
  return loss.most();
}

double Statement::result(double level, double loss) const {
  if (std::isinf(level) || (loss == 0 && goal_step_ == 0)) return level;
  return double_below(round_up(Rational(level) - Rational(loss), goal_.constant, goal_step_));
}

}  // namespace sgc
