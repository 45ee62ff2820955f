#include "model/program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <tuple>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/rounded.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "model/choices.hpp"

namespace sgc {
namespace {

// A plain sum serves if it errs by less than this share of the objective, or of a row's tolerance.
constexpr double value_accuracy = 1e-10;
constexpr double row_accuracy = 1e-3;

// A value that is not finite misses by infinity.
double miss(Range range, double value) {
  return std::isfinite(value) ? range.excess(value) : infinity;
}

RoundedSum plain_sum(const Form& form, View x, double constant) {
  RoundedSum sum(constant);
  for (const Monomial& term : form) {
    if (const double value = term.at(x); value != 0) sum.add(value);
  }
  return sum;
}

ExactSum exact_sum(const Form& form, View x, double constant) {
  ExactSum sum(constant);
  for (const auto& [i, j, value] : form)
    i == Monomial::none ? sum.add_product(value, x[j]) : sum.add_product(value, x[i], x[j]);
  return sum;
}

double miss(const QuadraticRow& row, View x) {
  const RoundedSum sum = plain_sum(row.form, x, 0);
  const double tolerance = row_tolerance(row.form);
  const bool clear = std::abs(miss(row.range, sum.value()) - tolerance) > 2 * sum.error();
  return clear && sum.error() <= row_accuracy * tolerance
             ? miss(row.range, sum.value())
             : miss(row.range, exact_sum(row.form, x, 0));
}

// A set is missed by the largest value that would have to be zero.
double miss(const Choice& choice, View x) {
  if (choice.kind == Choice::Kind::indicator)
    return std::round(x[choice.variables[0]]) == real(choice.number) ? miss(choice.row, x) : 0;
  Vector sizes;
  for (const Index j : choice.variables) sizes.push_back(std::abs(x[j]));
  if (std::ssize(sizes) <= choice.number) return 0;
  if (choice.kind != Choice::Kind::sos2) {
    std::ranges::nth_element(sizes, sizes.begin() + choice.number, std::greater());
    return sizes[choice.number];
  }
  const auto peak = std::ranges::max_element(sizes);
  const double before = peak == sizes.begin() ? 0 : std::exchange(peak[-1], 0);
  const double after = peak + 1 == sizes.end() ? 0 : std::exchange(peak[1], 0);
  *peak = std::min(before, after);
  return std::ranges::max(sizes);
}

std::tuple<bool, Index, Index> place_in_form(const Monomial& term) {
  return {!term.linear(), term.j, term.i};
}

}  // namespace

void sort_terms(Form& form) {
  for (Monomial& term : form) {
    if (term.i > term.j) std::swap(term.i, term.j);
  }
  if (!std::ranges::is_sorted(form, {}, place_in_form))
    std::ranges::stable_sort(form, {}, place_in_form);
}

void sum_repeats(Form& form) {
  sort_terms(form);
  for (const Monomial& term : form) check_coefficient(term.value);
  std::size_t kept = 0;
  for (std::size_t k = 0; k < form.size();) {
    Monomial sum = form[k];
    const auto repeats = [&] {
      return k < form.size() && place_in_form(form[k]) == place_in_form(sum);
    };
    if (++k; repeats()) {
      ExactSum total(sum.value);
      for (; repeats(); ++k) total.add(form[k].value);
      sum.value = total.value();
    }
    check_coefficient(sum.value);
    if (sum.value != 0) form[kept++] = sum;
  }
  form.resize(kept);
}

double miss(Range range, const ExactSum& sum) {
  if (!std::isfinite(sum.value())) return infinity;
  return std::max({-sum.minus(range.lower), sum.minus(range.upper), 0.0});
}

Index Program::add_variables(Index count, Range bounds, bool integer, bool semicontinuous) {
  require(count >= 0, "count must be at least 0, not {}", count);
  limits::check(count, limits::program_variables - variables(), "the number of new variables");
  bounds = checked(bounds);
  const Index first = variables();
  with_memory({real(first + count) * (sizeof(Range) + 1), "holding the variables"}, [&] {
    std::set<Index> semis;
    for (Index k = 0; semicontinuous && k < count; ++k) semis.insert(semis.end(), first + k);
    integer_.resize(first);  // This undoes a call that failed.
    integer_.resize(first + count, integer ? 1 : 0);
    bounds_.resize(first + count, bounds);
    semicontinuous_.merge(semis);
  });
  cut_ = false;
  return first;
}

void Program::check_variable(Index variable) const {
  require(variable >= 0 && variable < variables(),
          "variable is {}, counting from 0, and the program has {}", variable, variables());
}

void Program::set_bounds(Index variable, Range bounds) {
  check_variable(variable);
  bounds_[variable] = checked(bounds);
  cut_ = false;
}

void Program::set_integer(Index variable, bool integer) {
  check_variable(variable);
  integer_[variable] = integer ? 1 : 0;
  cut_ = false;
}

void Program::set_name(Index variable, std::string name) {
  check_variable(variable);
  if (variable >= std::ssize(names_)) names_.resize(variable + 1);
  names_[variable] = std::move(name);
}

std::string Program::name(Index variable) const {
  const bool given = variable < std::ssize(names_) && !names_[variable].empty();
  return given ? names_[variable] : fmt::format("x{}", variable + 1);
}

void Program::normalise(Form& form) const {
  sort_terms(form);
  for (const Monomial& term : form) {
    if (!term.linear()) check_variable(term.i);
    check_variable(term.j);
  }
  sum_repeats(form);
  limits::check(row_terms_ + std::ssize(form), limits::entries, "the number of terms");
}

void Program::set_objective(Form form, double constant) {
  check_coefficient(constant);
  normalise(form);
  objective_ = std::move(form);
  constant_ = constant;
  cut_ = false;
}

Index Program::add_row(Form form, Range range) {
  limits::check(std::ssize(rows_) + 1, limits::rows, "the number of rows");
  normalise(form);
  rows_.push_back({std::move(form), checked(range)});
  row_terms_ += std::ssize(rows_.back().form);
  cut_ = false;
  return std::ssize(rows_) - 1;
}

void Program::add_choice(Choice choice) {
  std::vector<Index> sorted = choice.variables;
  std::ranges::sort(sorted);
  for (const Index j : sorted) check_variable(j);
  if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end())
    fail(SGC_ERROR_ARGUMENT, "the variable {} stands twice in the set", quote(name(*twice)));
  if (choice.kind == Choice::Kind::indicator) {
    require_indicator(*this, choice.variables[0]);
    require(choice.number == 0 || choice.number == 1,
            "an indicator's row holds at the value 0 or 1, and not at {}", choice.number);
    normalise(choice.row.form);
    require(is_linear(choice.row.form), "an indicator's row must be linear");
    choice.row.range = checked(choice.row.range);
  } else if (choice.kind == Choice::Kind::cardinality) {
    require(choice.number >= 0, "limit must be at least 0, not {}", choice.number);
  } else {
    choice.number = choice.kind == Choice::Kind::sos1 ? 1 : 2;
  }
  if (choice.kind != Choice::Kind::sos2) choice.variables = std::move(sorted);
  choices_.push_back(std::move(choice));
  cut_ = false;
}

void Program::drop_choices() {
  choices_.clear();
  semicontinuous_.clear();
}

void Program::set_nearest_sides(Index row, Range sides) {
  if (sides.lower < -limits::magnitude) sides.lower = -infinity;
  if (sides.upper > limits::magnitude) sides.upper = infinity;
  if (sides != rows_[row].range) nearest_sides_[row] = sides;
}

Program Program::with_nearest_sides() const {
  Program copy = *this;
  for (const auto& [row, sides] : nearest_sides_) copy.rows_[row].range = sides;
  return copy;
}

Range Program::nearest_sides(Index row) const {
  const auto found = nearest_sides_.find(row);
  return found == nearest_sides_.end() ? rows_[row].range : found->second;
}

bool Program::is_integral(View x) const {
  for (Index j = 0; j < variables(); ++j) {
    if (is_fractional(j, x[j])) return false;
  }
  return true;
}

bool Program::has_products() const {
  return !is_linear(objective_) ||
         !std::ranges::all_of(rows_, [](const QuadraticRow& row) { return is_linear(row.form); });
}

double Program::value(View x) const {
  const RoundedSum sum = plain_sum(objective_, x, constant_);
  return sum.error() <= value_accuracy * std::abs(sum.value())
             ? sum.value()
             : exact_sum(objective_, x, constant_).value();
}

double Program::violation_of_variables(View x) const {
  double worst = 0;
  for (Index j = 0; j < variables(); ++j) {
    const double outside = miss(bounds_[j], x[j]);
    worst = std::max(
        {worst, outside > 0 && is_semicontinuous(j) ? std::fmin(outside, std::abs(x[j])) : outside,
         integer(j) ? distance_to_whole(x[j]) : 0});
  }
  return worst;
}

double Program::violation(View x) const {
  double worst = violation_of_variables(x);
  for (const QuadraticRow& row : rows_) worst = std::max(worst, miss(row, x));
  for (const Choice& choice : choices_) worst = std::max(worst, miss(choice, x));
  return worst;
}

bool Program::accepts(View x) const {
  return violation_of_variables(x) == 0 && std::isfinite(value(x)) &&
         std::ranges::all_of(rows_, [&](const QuadraticRow& row) {
           return miss(row, x) <= row_tolerance(row.form);
         });
}

std::vector<char> mark_products(const Program& program) {
  std::vector<char> marks(program.variables());
  const auto mark = [&](const Form& form) {
    for (const Monomial& term : form) {
      if (!term.linear()) marks[term.i] = marks[term.j] = 1;
    }
  };
  mark(program.objective());
  for (const QuadraticRow& row : program.rows()) mark(row.form);
  return marks;
}

}  // namespace sgc
