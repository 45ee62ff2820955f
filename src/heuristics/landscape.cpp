#include "heuristics/landscape.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/rounded.hpp"
#include "base/types.hpp"

namespace sgc {
namespace {

// A row of integer variables alone may be missed by less than this share of its smallest
// coefficient. A larger miss could hide a whole step of a variable, which may be worth any amount.
constexpr double share_of_a_step = 0.01;

double tolerance_of(const Program& program, const Form& form) {
  double tolerance = row_tolerance(form);
  for (const auto& [i, j, value] : form) {
    if (!program.integer(j) || (i != Monomial::none && !program.integer(i)))
      return row_tolerance(form);
    tolerance = std::min(tolerance, share_of_a_step * std::abs(value));
  }
  return tolerance;
}

}  // namespace

Landscape::Landscape(const Program& program)
    : program_(program), by_variable_(program.variables()), crosses_(program.variables()) {
  add_form(program.objective(), program.sign());
  for (const QuadraticRow& row : program.rows()) add_form(row.form, 1);
}

void Landscape::add_form(const Form& form, double sign) {
  const Index id = forms();
  const auto link_of = [&](Index variable) {
    std::vector<Index>& own = by_variable_[variable];
    if (own.empty() || own.back() < starts_.back()) {
      own.push_back(std::ssize(links_));
      links_.push_back({id, variable});
    }
    return own.back();
  };
  double size = 0;
  for (const Monomial& term : form) {
    size = std::max(size, std::abs(term.value));
    const Index second = link_of(term.j);
    if (term.linear()) {
      links_[second].linear = sign * term.value;
    } else if (term.i == term.j) {
      links_[second].square = sign * term.value;
    } else {
      crosses_[term.j].push_back({link_of(term.i), sign * term.value});
      crosses_[term.i].push_back({second, sign * term.value});
    }
  }
  starts_.push_back(std::ssize(links_));
  sizes_.push_back(size > 0 ? size : 1);
  tolerances_.push_back(tolerance_of(program_, form));
  values_.push_back(0);
}

bool Landscape::misses_whole_row() const {
  for (Index form = 1; form < forms(); ++form) {
    const auto& [terms, sides] = program_.rows()[form - 1];
    if (tolerance(form) == row_tolerance(terms)) continue;
    RoundedSum sum;
    for (const Monomial& term : terms) sum.add(term.at(x_));
    if (sides.excess(sum.value()) > tolerance(form) + sum.error()) return true;
  }
  return false;
}

// A quadratic without a constant is half of xᵀ(its linear part + its slope).
void Landscape::place(View x) {
  x_.assign(x.begin(), x.end());
  for (Link& link : links_) link.slope = link.linear + 2 * link.square * x[link.variable];
  for (std::size_t j = 0; j < x_.size(); ++j) {
    if (x_[j] == 0) continue;
    for (const auto [link, value] : crosses_[j]) links_[link].slope += value * x_[j];
    work += real(std::ssize(crosses_[j]));
  }
  std::ranges::fill(values_, 0);
  for (const Link& link : links_)
    values_[link.form] += x_[link.variable] * (link.linear + link.slope) / 2;
  work += real(2 * std::ssize(links_) + std::ssize(x_));
}

void Landscape::move(Index variable, double to) {
  const double step = to - std::exchange(x_[variable], to);
  for (const Index k : by_variable_[variable]) {
    Link& link = links_[k];
    values_[link.form] += link.change(step);
    link.slope += 2 * link.square * step;
  }
  for (const auto [link, value] : crosses_[variable]) links_[link].slope += value * step;
  work += real(std::ssize(by_variable_[variable]) + std::ssize(crosses_[variable]));
}

}  // namespace sgc
