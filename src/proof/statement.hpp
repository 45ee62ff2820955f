// A statement is a program as a proof sees it: its goal, its given facts, and the points that the
// heading may set aside.
#pragma once

#include <memory>
#include <vector>

#include "model/program.hpp"
#include "proof/steps.hpp"

namespace sgc {

// This returns the largest number of which both are whole multiples.
double common_divisor(double a, double b);

class Statement {
 public:
  explicit Statement(std::shared_ptr<const Program> program);

  const Program& program() const { return *program_; }
  const Polynomial& goal() const { return goal_; }
  // The bounds of whole variables are rounded inward.
  const Bounds& bounds() const { return bounds_; }

  // This returns false only for a bound or a side of a row that is infinite or absent.
  bool exists(Factor given) const;
  bool is_equation(Factor factor) const {
    return factor.is_side() && program_->rows()[factor.index].range.fixed();
  }
  // This calls visit(i, j, value) for each term of a fact. A constant has none for both indices,
  // and may come in parts.
  template <class Visit>
  void for_each_term(Factor fact, const Argument& argument, Visit visit) const;

  // This returns the step of the grid on which the form's values lie, or 0 if it has none.
  double grid_step(const Form& form) const;
  // This returns whether a polynomial that is not below this level is at least 0, by its grid if
  // need be.
  bool reaches_zero(const Polynomial& polynomial, double level) const;
  // This returns whether no point lies strictly between form ≤ below and form ≥ above.
  bool leaves_no_gap(const Form& form, double below, double above) const;

  bool allows_ends(Index variable) const { return allows_ends_[variable] != 0; }
  // This returns whether a variable of `ends` has neither of its bounds strictly between the two
  // cases.
  bool splits_ends(Index variable, double below, double above) const {
    return below >= bounds_[variable].lower && above <= bounds_[variable].upper;
  }
  bool allows_mirror(Index variable) const;
  // This returns a number that is not below the loss of mirroring a variable, or 0 if `mirrored` is
  // −1.
  double mirror_loss(Index mirrored) const;

  // This returns the bound on the goal that the level of the outermost scope gives.
  double result(double level, double loss) const;
  double goal_step() const { return goal_step_; }

 private:
  std::shared_ptr<const Program> program_;
  Polynomial goal_;
  Bounds bounds_;
  std::vector<char> allows_ends_;
  double goal_step_;
};

template <class Visit>
void Statement::for_each_term(Factor fact, const Argument& argument, Visit visit) const {
  constexpr Index none = Monomial::none;
  if (fact.kind == Factor::Kind::cited) {
    const Fact& cited = *argument.cited[fact.index];
    for (const auto& [i, j, value] : cited.polynomial.terms) visit(i, j, value);
    visit(none, none, cited.polynomial.constant);
    if (cited.kind == Fact::Kind::cutoff) visit(none, none, cited.cutoff);
    return;
  }
  const double sign =
      fact.kind == Factor::Kind::lower || fact.kind == Factor::Kind::at_least ? 1 : -1;
  if (!fact.is_side()) {
    visit(none, Index{fact.index}, sign);
    return visit(none, none, -sign * bounds_[fact.index].side(sign));
  }
  const auto& [form, range] = program_->rows()[fact.index];
  for (const auto& [i, j, value] : form) visit(i, j, sign * value);
  visit(none, none, -sign * range.side(sign));
}

}  // namespace sgc
