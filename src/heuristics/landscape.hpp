// A landscape holds a program's objective and rows at one point, with their slopes, and keeps them
// up to date as the point moves.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"
#include "model/range.hpp"

namespace sgc {

// Form 0 is the objective of the minimisation, and form r + 1 is row r.
class Landscape {
 public:
  // A link is a variable's part in one form.
  struct Link {
    Index form;
    Index variable;
    double linear = 0;
    double square = 0;
    double slope = 0;

    double change(double step) const { return step * (slope + square * step); }
  };

  explicit Landscape(const Program& program);

  const Program& program() const { return program_; }
  Index forms() const { return std::ssize(values_); }
  Range range(Index form) const { return form == 0 ? Range() : program_.rows()[form - 1].range; }
  // This returns the largest coefficient of a form.
  double size(Index form) const { return sizes_[form]; }
  double tolerance(Index form) const { return tolerances_[form]; }

  // This returns whether a variable stands in no product.
  bool is_linear(Index variable) const {
    return crosses_[variable].empty() && std::ranges::all_of(by_variable_[variable], [&](Index k) {
             return links_[k].square == 0;
           });
  }

  void place(View x);
  void move(Index variable, double to);

  const Vector& x() const { return x_; }
  double value(Index form) const { return values_[form]; }
  // This returns whether the point misses a row of integer variables by more than rounding can
  // explain.
  bool misses_whole_row() const;
  const Link& link(Index k) const { return links_[k]; }
  std::span<const Index> links_of(Index variable) const { return by_variable_[variable]; }
  std::span<const Link> links_in(Index form) const {
    return std::span(links_).subspan(starts_[form], starts_[form + 1] - starts_[form]);
  }

  // This roughly counts the operations so far. Searches stop on this, so that runs are repeatable.
  double work = 0;
  static constexpr double seconds_per_work = 1.5e-9;

 private:
  // Each variable of a product holds the other's link, and the product's coefficient.
  struct Cross {
    Index link;
    double value;
  };

  void add_form(const Form& form, double sign);

  const Program& program_;
  std::vector<Link> links_;  // The links are sorted by form.
  std::vector<Index> starts_{0};
  std::vector<std::vector<Index>> by_variable_;
  std::vector<std::vector<Cross>> crosses_;
  Vector sizes_, tolerances_, values_, x_;
};

}  // namespace sgc
