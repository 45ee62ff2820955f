#include "proof/checker.hpp"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "model/program.hpp"
#include "proof/steps.hpp"
#include "proof/well_formed.hpp"

namespace sgc {

Checker::Checker(const Statement& statement, bool keep)
    : statement_(statement),
      keep_(keep),
      judge_(statement),
      box_(statement.bounds()),
      ends_(statement.bounds().size()),
      goals_{{statement.goal()}},
      scopes_{{Scope::Kind::outermost, -1, 0, 0}} {}

void Checker::take_ends(Index variable) {
  if (!statement_.allows_ends(variable))
    fail(SGC_ERROR_CERTIFICATE,
         "x{} need not be at an end: it must have both bounds, stand in no row and be concave in "
         "the goal",
         variable);
  ends_[variable] = 1;
}

void Checker::take_mirror(Index variable) {
  if (!statement_.allows_mirror(variable))
    fail(SGC_ERROR_CERTIFICATE,
         "a mirror needs a whole variable, the bounds 0 and 1 on all, and no rows");
  mirror_ = mirror_fact(variable);
  box_.narrow(mirror_);
  loss_ = statement_.mirror_loss(variable);
}

void Checker::take_cutoff(double cutoff) { cutoff_ = cutoff_fact(statement_.goal(), cutoff); }

FactPtr Checker::fact(Index name) const {
  const auto found = facts_.find(name);
  return found == facts_.end() ? nullptr : found->second;
}

void Checker::require_unused(Index name) const {
  if (facts_.contains(name))
    fail(SGC_ERROR_CERTIFICATE, "the name {} is that of a fact in force", name);
}

void Checker::learn(Index name, FactPtr fact) {
  if (auto change = box_.narrow(fact)) changes_.push_back(std::move(*change));
  names_.push_back(name);
  facts_[name] = std::move(fact);
}

void Checker::open(Scope scope) {
  limits::check(std::ssize(scopes_), most_scopes, "the number of open scopes");
  scope.names = names_.size();
  scope.changes = changes_.size();
  scopes_.push_back(std::move(scope));
}

Checker::Scope Checker::close(Scope::Kind kind, const char* step) {
  if (scopes_.back().kind != kind)
    fail(SGC_ERROR_FORMAT, "'{}' does not fit the scope that is open", step);
  Scope scope = std::move(scopes_.back());
  scopes_.pop_back();
  for (; names_.size() > scope.names; names_.pop_back()) facts_.erase(names_.back());
  for (; changes_.size() > scope.changes; changes_.pop_back())
    box_.undo(std::move(changes_.back()));
  return scope;
}

void Checker::argue(Argument argument) {
  Scope& scope = scopes_.back();
  const double level = argument.level();
  if (argument.empty && !(argument.bound > 0))
    throw Objection("the number after empty must be above 0", -1);
  const Polynomial& goal = goals_.back().polynomial;
  box_.is_crossed() ? require_few_pairs(statement_, goal, argument)
                    : judge_.check(goal, argument, box_);
  if (level <= scope.argued) return;
  scope.argued = level;
  if (keep_)
    goals_.back().cases[scope.place].argument =
        std::make_shared<Argument>(box_.is_crossed() ? box_.contradiction() : std::move(argument));
}

void Checker::split(Index name, double below, double above, Form form) {
  require_unused(name);
  const bool at_ends = form.size() == 1 && form[0].linear() && form[0].value == 1 &&
                       ends_[form[0].j] != 0 && statement_.splits_ends(form[0].j, below, above);
  if (!at_ends && !statement_.leaves_no_gap(form, below, above))
    fail(SGC_ERROR_CERTIFICATE, "nothing justifies leaving out the values between {} and {}", below,
         above);
  std::vector<Case>& cases = goals_.back().cases;
  const Index first = std::ssize(cases);
  if (keep_) cases.resize(first + 2);
  const Index depth = scopes_.back().depth + 1;
  FactPtr assumption = assume(form, below, false, depth);
  open({.kind = Scope::Kind::first_case,
        .name = name,
        .place = first,
        .depth = depth,
        .split = {nullptr, first, std::move(form), below, above}});
  learn(name, std::move(assumption));
}

void Checker::otherwise() {
  Scope first = close(Scope::Kind::first_case, "else");
  FactPtr assumption = assume(first.split.form, first.split.above, true, first.depth);
  open({.kind = Scope::Kind::second_case,
        .name = first.name,
        .place = first.place + 1,
        .depth = first.depth,
        .split = std::move(first.split),
        .first_level = first.level()});
  learn(first.name, std::move(assumption));
}

void Checker::join() {
  Scope second = close(Scope::Kind::second_case, "join");
  Scope& scope = scopes_.back();
  const double level = std::min(second.first_level, second.level());
  if (level < scope.joined) return;
  scope.joined = level;
  if (!keep_) return;
  Case& own = goals_.back().cases[scope.place];
  second.split.argument = std::move(own.argument);
  own = std::move(second.split);
}

void Checker::show(Index name, Polynomial polynomial) {
  require_unused(name);
  open({Scope::Kind::shown, name, 0, scopes_.back().depth});
  goals_.push_back({std::move(polynomial)});
}

void Checker::done() {
  const Scope scope = close(Scope::Kind::shown, "done");
  Goal goal = std::move(goals_.back());
  goals_.pop_back();
  if (!statement_.reaches_zero(goal.polynomial, scope.level()))
    fail(SGC_ERROR_CERTIFICATE, "fact {} is shown to be at least {}, and not 0", scope.name,
         scope.level());
  learn(scope.name, shown_fact(std::move(goal.polynomial), std::move(goal.cases), scope.depth));
}

void Checker::elsewhere() {
  if (keep_) goals_.back().cases[scopes_.back().place].elsewhere = true;
}

double Checker::end() const {
  if (scopes_.size() > 1) fail(SGC_ERROR_FORMAT, "the proof ends inside a split or a show");
  return statement_.result(std::min(scopes_[0].level(), cutoff_ ? cutoff_->cutoff : infinity),
                           loss_);
}

}  // namespace sgc
