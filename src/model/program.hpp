// This file defines a quadratic program as its user wrote it: a quadratic objective and ranged
// quadratic rows, over continuous and integer variables, and perhaps with choices.
#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/exact_sum.hpp"
#include "base/types.hpp"
#include "model/range.hpp"

namespace sgc {

// A monomial is value × xᵢ xⱼ with i ≤ j, or value × xⱼ.
struct Monomial {
  static constexpr Index none = -1;

  Index i;
  Index j;
  double value;

  bool operator==(const Monomial&) const = default;
  bool linear() const { return i == none; }
  double at(View x) const { return linear() ? value * x[j] : value * x[i] * x[j]; }
};

// In a program, a form has its linear terms first, each pair at most once, and no zeros.
using Form = std::vector<Monomial>;

// This puts terms into a program's triangle and order, so that repeats stand together.
void sort_terms(Form& form);

// This gives a form the shape that a program keeps. Repeats are summed, with one rounding.
void sum_repeats(Form& form);

inline bool is_linear(const Form& form) { return form.empty() || form.back().linear(); }

struct QuadraticRow {
  Form form;
  Range range;
};

// A choice is a constraint that holds in one of several ways. model/choices.hpp turns it into rows.
struct Choice {
  enum class Kind {
    indicator,   // The row holds if the one variable, which is binary, has the value `number`.
    sos1,        // At most one of the variables is not zero.
    sos2,        // At most two variables are not zero, and those are neighbours in the list.
    cardinality  // At most `number` variables are not zero.
  };

  Kind kind;
  std::vector<Index> variables;
  Index number = 0;
  QuadraticRow row{};
};

struct Spelling;

// A box has one range for each variable.
using Bounds = std::vector<Range>;

// A point that misses no row by more than this is a solution. A row whose coefficients are all
// below 1 is held to proportionally less.
inline constexpr double feasibility_tolerance = 1e-6;
template <class Row>
double row_tolerance(const Row& terms) {
  double largest = terms.empty() ? 1 : 0;
  for (auto term = terms.begin(); term != terms.end() && largest < 1; ++term)
    largest = std::max(largest, std::abs(term->value));
  return feasibility_tolerance * std::min(largest, 1.0);
}
inline double distance_to_whole(double value) { return std::abs(value - std::round(value)); }
// This tells how far a sum is outside a range.
double miss(Range range, const ExactSum& sum);

// Every change is checked, and a change that fails leaves the program as it was.
class Program {
 public:
  // This returns the index of the first new variable. A semi-continuous one may be zero, whatever
  // its bounds say.
  Index add_variables(Index count, Range bounds, bool integer, bool semicontinuous = false);
  void set_bounds(Index variable, Range bounds);
  void set_integer(Index variable, bool integer);
  void set_name(Index variable, std::string name);
  void set_sense(Sense sense) { sense_ = sense; }
  // The terms may come in any order and in either triangle. Repeats are summed, with one rounding.
  void set_objective(Form form, double constant);
  Index add_row(Form form, Range range);
  // A set's `number` becomes the most variables in it that may be other than zero.
  void add_choice(Choice choice);
  // This forgets the choices, and that any variable is semi-continuous.
  void drop_choices();
  // A search begins by repairing and improving this point.
  void set_start(Vector start) { start_ = std::move(start); }
  void set_spelling(std::shared_ptr<const Spelling> spelling) { spelling_ = std::move(spelling); }
  // A reader that rounds a row's sides outward records here what rounding to nearest gives. Only
  // the fingerprint uses those sides, so that the certificates of release 1.1 still match.
  void set_nearest_sides(Index row, Range sides);
  // This says that the objective is a cut's weight, rounded up, until anything but a name or the
  // sense changes. A cut and its complement weigh the same.
  void mark_as_cut() { cut_ = true; }

  Sense sense() const { return sense_; }
  double sign() const { return sense_ == Sense::minimise ? 1 : -1; }
  Index variables() const { return std::ssize(bounds_); }
  void check_variable(Index variable) const;
  const Bounds& bounds() const { return bounds_; }
  bool integer(Index variable) const { return integer_[variable] != 0; }
  bool is_binary(Index variable) const {
    return integer(variable) && bounds_[variable].lower >= 0 && bounds_[variable].upper <= 1;
  }
  bool is_semicontinuous(Index variable) const { return semicontinuous_.contains(variable); }
  const std::set<Index>& semicontinuous() const { return semicontinuous_; }
  std::span<const Choice> choices() const { return choices_; }
  bool has_choices() const { return !choices_.empty() || !semicontinuous_.empty(); }
  // The start may be empty, or lack the last variables.
  const Vector& start() const { return start_; }
  // This is null unless the program spells out the choices of another.
  const Spelling* spelling() const { return spelling_.get(); }
  // A variable that was given no name is called x1, x2 and so on.
  std::string name(Index variable) const;
  const Form& objective() const { return objective_; }
  double constant() const { return constant_; }
  std::span<const QuadraticRow> rows() const { return rows_; }
  Range nearest_sides(Index row) const;
  Program with_nearest_sides() const;
  bool is_cut() const { return cut_ && sense_ == Sense::maximise; }
  bool has_integers() const { return std::ranges::count(integer_, 1) > 0; }
  bool has_products() const;
  // A program is an LP if it has neither a product nor an integer variable.
  bool is_lp() const { return !has_products() && !has_integers(); }
  // This returns whether a variable is an integer one, and this value is too far from a whole
  // number.
  bool is_fractional(Index variable, double value) const {
    return integer(variable) && distance_to_whole(value) > feasibility_tolerance;
  }
  // This returns whether no variable is fractional. The point may have more entries.
  bool is_integral(View x) const;
  // This counts the terms of the objective and the rows together.
  Index term_count() const { return std::ssize(objective_) + row_terms_; }

  // These three are not misled by terms that cancel.
  double value(View x) const;
  // The violation is the most by which a point misses a bound, a row, a choice or a whole number.
  double violation(View x) const;
  // A program with choices must be spelled out first.
  bool accepts(View x) const;

 private:
  void normalise(Form& form) const;
  double violation_of_variables(View x) const;

  Sense sense_ = Sense::minimise;
  Bounds bounds_;
  std::vector<char> integer_;
  std::vector<std::string> names_;  // The list ends with the last name that was given.
  Form objective_;
  double constant_ = 0;
  std::vector<QuadraticRow> rows_;
  std::map<Index, Range> nearest_sides_;  // Only rows whose sides differ have an entry.
  std::vector<Choice> choices_;
  std::set<Index> semicontinuous_;
  std::shared_ptr<const Spelling> spelling_;
  Vector start_;
  Index row_terms_ = 0;
  bool cut_ = false;
};

// This tells for each variable whether it stands in a product.
std::vector<char> mark_products(const Program& program);

}  // namespace sgc
