#include "random_program.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace {

using sgcut::Quadratic;
using sgcut::Unknown;
using sgcut::VariableType;

class Maker {
 public:
  Maker(Mix mix, Index seed) : mix_(mix), engine_(seed), whole_(seed % 4 == 3) {}

  RandomProgram make() && {
    const Index count = draw(engine_, 2, mix_ == Mix::binary ? 9 : 4);
    for (Index j = 0; j < count; ++j) add_variable();
    const double size = whole_ ? 1 : std::pow(10.0, static_cast<double>(draw(engine_, -3, 4)));
    made_.program.set_objective(size * (form(true, true) + number()));
    made_.program.set_sense(chance(2) ? sgcut::Sense::minimise : sgcut::Sense::maximise);
    for (Index rows = draw(engine_, 0, 2); rows > 0; --rows)
      add_row(form(chance(3), mix_ == Mix::curved));
    if (chance(3)) add_equality();
    if (mix_ == Mix::curved) add_ellipsoid();
    return std::move(made_);
  }

 private:
  bool chance(Index odds) { return draw(engine_, 1, odds) == 1; }
  double number() {
    const auto count = static_cast<double>(draw(engine_, -20, 20));
    return whole_ ? count : count / std::array{10.0, 3.0, 7.0, 4.0}[engine_() % 4];
  }
  bool integer(Unknown x) const {
    return made_.program.variable_type(x) != VariableType::continuous;
  }

  void add_variable() {
    const bool binary = mix_ == Mix::binary || (mix_ > Mix::continuous && chance(4));
    const bool general = !binary && (mix_ == Mix::integer || (mix_ > Mix::continuous && chance(4)));
    double lower = binary ? 0 : general ? static_cast<double>(draw(engine_, -3, 2)) : number();
    const double width = binary    ? 1
                         : general ? static_cast<double>(draw(engine_, 1, 4))
                                   : std::abs(number());
    if (!binary && chance(10)) lower += 30;
    const sgcut::Range bounds{lower, lower + width};
    const double step = binary || general ? 1 : 0.125;
    const double inside =
        std::round((lower + width * static_cast<double>(draw(engine_, 0, 4)) / 4) / step) * step;
    made_.planted.emplace_back(std::clamp(inside, bounds.lower, bounds.upper));
    x_.push_back(made_.program.add_variables(
        1, bounds, binary || general ? VariableType::integer : VariableType::continuous)[0]);
  }

  Quadratic form(bool products, bool continuous_products) {
    Quadratic sum;
    for (const Unknown a : x_) {
      if (!chance(4)) sum += number() * a;
      for (const Unknown b : x_) {
        const bool allowed = continuous_products || (integer(a) && integer(b));
        if (products && allowed && a.index <= b.index && !chance(3)) sum += number() * a * b;
      }
    }
    return sum;
  }

  // This returns the narrowest range of doubles that holds the sum at the planted point.
  sgcut::Range around(const Quadratic& sum) const {
    const mpq_class value = exact_value(sum, made_.planted);
    const double near = value.get_d();
    return {near <= value ? near : std::nextafter(near, -infinity),
            near >= value ? near : std::nextafter(near, infinity)};
  }

  void add_row(const Quadratic& sum) {
    sgcut::Range range = around(sum);
    range.lower -= chance(2) ? 0 : std::abs(number());
    range.upper += std::abs(number());
    if (!chance(4)) (chance(2) ? range.lower : range.upper) = 0;
    if (range.lower == 0) range.lower = -infinity;
    if (range.upper == 0) range.upper = infinity;
    made_.program.add_row({sum, range});
  }

  void add_equality() {
    Quadratic sum;
    const double unit = chance(2) ? 1 : 0.1;
    for (const Unknown a : x_) sum += unit * static_cast<double>(draw(engine_, -1, 2)) * a;
    made_.program.add_row({sum, around(sum)});
  }

  // It takes the place of the first variables' bounds.
  void add_ellipsoid() {
    const Quadratic sum =
        1.1 * x_[0] * x_[0] + 0.3 * x_[0] * x_[1] + 0.7 * x_[1] * x_[1] + number() * x_[0];
    made_.program.add_row(sum <= around(sum).upper + 0.5 + std::abs(number()));
    for (const Unknown a : {x_[0], x_[1]}) {
      if (!integer(a)) made_.program.set_bounds(a, {});
    }
  }

  Mix mix_;
  Engine engine_;
  bool whole_;  // whether the coefficients are whole numbers
  RandomProgram made_;
  std::vector<Unknown> x_;
};

// This returns a square system with its right side in the last column.
std::optional<ExactPoint> solve(std::vector<ExactPoint> rows) {
  const std::size_t n = rows.size();
  for (std::size_t k = 0; k < n; ++k) {
    std::size_t pivot = k;
    while (pivot < n && rows[pivot][k] == 0) ++pivot;
    if (pivot == n) return std::nullopt;
    std::swap(rows[k], rows[pivot]);
    for (std::size_t i = 0; i < n; ++i) {
      if (i == k || rows[i][k] == 0) continue;
      const mpq_class factor = rows[i][k] / rows[k][k];
      for (std::size_t j = k; j <= n; ++j) rows[i][j] -= factor * rows[k][j];
    }
  }
  ExactPoint x;
  for (std::size_t k = 0; k < n; ++k) x.emplace_back(rows[k][n] / rows[k][k]);
  return x;
}

class Enumeration {
 public:
  explicit Enumeration(const sgcut::Program& program)
      : program_(program), objective_(program.objective()), x_(program.variable_count()) {
    for (Index r = 0; r < program.row_count(); ++r) rows_.push_back(program.row(r));
    choose_variable(0);
  }

  std::optional<ExactPoint> best;

 private:
  void choose_variable(Index j) {
    if (j == std::ssize(x_)) return choose_row(0);
    const auto [lower, upper] = program_.bounds({j});
    const bool continuous = program_.variable_type({j}) == VariableType::continuous;
    Vector values{lower, upper};
    while (!continuous && values[values.size() - 1] - 1 > lower)
      values.push_back(values.back() - 1);
    for (const double value : values) {
      if (std::isinf(value)) continue;
      x_[j] = value;
      choose_variable(j + 1);
    }
    if (!continuous) return;
    free_.push_back(j);
    x_[j] = 0;
    choose_variable(j + 1);
    free_.pop_back();
  }

  void choose_row(std::size_t r) {
    if (r == rows_.size() || active_.size() == free_.size()) return try_face();
    choose_row(r + 1);
    for (const double side : {rows_[r].range.lower, rows_[r].range.upper}) {
      if (std::isinf(side)) continue;
      active_.emplace_back(r, side);
      choose_row(r + 1);
      active_.pop_back();
    }
  }

  // This returns the change of a sum when these variables move from 0 to ±1.
  mpq_class moved(const Quadratic& sum, std::initializer_list<std::pair<Index, int>> moves) const {
    ExactPoint x = x_;
    for (const auto& [j, step] : moves) x[j] += step;
    return exact_value(sum, x) - exact_value(sum, x_);
  }

  void try_face() {
    const std::size_t n = free_.size();
    const std::size_t size = n + active_.size();
    std::vector<ExactPoint> system(size, ExactPoint(size + 1));
    for (std::size_t a = 0; a < n; ++a) {
      const mpq_class forward = moved(objective_, {{free_[a], 1}});
      system[a][size] = (moved(objective_, {{free_[a], -1}}) - forward) / 2;
      for (std::size_t b = 0; b < n; ++b) {
        system[a][b] = moved(objective_, {{free_[a], 1}, {free_[b], 1}}) - forward -
                       moved(objective_, {{free_[b], 1}});
      }
      for (std::size_t k = n; k < size; ++k) {
        const auto& [r, side] = active_[k - n];
        system[a][k] = system[k][a] = moved(rows_[r].sum, {{free_[a], 1}});
        system[k][size] = side - exact_value(rows_[r].sum, x_);
      }
    }
    const std::optional<ExactPoint> found = solve(std::move(system));
    if (!found) return;
    ExactPoint x = x_;
    for (std::size_t a = 0; a < n; ++a) x[free_[a]] = (*found)[a];
    const mpq_class value =
        exact_value(objective_, x) * (program_.sense() == sgcut::Sense::minimise ? 1 : -1);
    if ((best && value >= best_value_) || !exactly_feasible(program_, x)) return;
    best = x;
    best_value_ = value;
  }

  const sgcut::Program& program_;
  Quadratic objective_;
  std::vector<sgcut::Relation<sgcut::Product>> rows_;
  ExactPoint x_;  // with zeros for the free variables
  std::vector<Index> free_;
  std::vector<std::pair<std::size_t, double>> active_;
  mpq_class best_value_;
};

}  // namespace

RandomProgram random_program(Mix mix, Index seed) { return Maker(mix, seed).make(); }

mpq_class exact_value(const Quadratic& sum, const ExactPoint& x) {
  mpq_class total = sum.constant;
  for (const auto& [at, value] : sum.terms) {
    if (x[at.j] != 0) total += value * x[at.j] * (at.i == SGC_LINEAR ? mpq_class(1) : x[at.i]);
  }
  return total;
}

bool exactly_within(const mpq_class& value, sgcut::Range range) {
  return (range.lower == -infinity || value >= range.lower) &&
         (range.upper == infinity || value <= range.upper);
}

bool exactly_feasible(const sgcut::Program& program, const ExactPoint& x) {
  bool feasible = true;
  for (Index j = 0; j < program.variable_count(); ++j) {
    feasible &= exactly_within(x[j], program.bounds({j})) &&
                (program.variable_type({j}) == VariableType::continuous || x[j].get_den() == 1);
  }
  for (Index r = 0; feasible && r < program.row_count(); ++r) {
    const auto row = program.row(r);
    feasible = exactly_within(exact_value(row.sum, x), row.range);
  }
  return feasible;
}

std::optional<ExactPoint> exact_optimum(const sgcut::Program& program) {
  return Enumeration(program).best;
}
