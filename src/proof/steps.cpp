#include "proof/steps.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <unordered_set>
#include <utility>
#include <vector>

#include "base/types.hpp"

namespace sgc {
namespace {

// Facts rest on each other in chains of any length, so they are freed from a list and not by
// recursion.
void free_fact(Fact* fact) {
  thread_local const Fact* waiting = nullptr;
  thread_local bool freeing = false;
  fact->next_to_free = std::exchange(waiting, fact);
  if (std::exchange(freeing, true)) return;
  while (waiting != nullptr) delete std::exchange(waiting, waiting->next_to_free);
  freeing = false;
}

FactPtr share(Fact fact) { return {new Fact(std::move(fact)), free_fact}; }

Form negated(Form form) {
  for (Monomial& term : form) term.value = -term.value;
  return form;
}

}  // namespace

double Argument::cutoff() const {
  double least = infinity;
  for (const FactPtr& fact : cited) least = std::min(least, fact->cutoff);
  return least;
}

Factor Argument::cite(FactPtr fact) {
  cited.push_back(std::move(fact));
  return {Factor::Kind::cited, std::ssize(cited) - 1};
}

void Argument::add(Ratio multiplier, std::span<const Factor> operands, Summand::Rule rule) {
  summands.push_back({std::move(multiplier), rule, static_cast<std::int32_t>(operands.size()),
                      std::ssize(factors)});
  factors.insert(factors.end(), operands.begin(), operands.end());
}

void Argument::add_form(Ratio multiplier, Summand::Rule rule, std::span<const RatioTerm> form) {
  summands.push_back({std::move(multiplier), rule, static_cast<std::int32_t>(form.size()),
                      std::ssize(form_terms)});
  form_terms.insert(form_terms.end(), form.begin(), form.end());
}

FactPtr assume(const Form& form, double side, bool second, Index depth) {
  return share({.kind = Fact::Kind::assumed,
                .polynomial = second ? Polynomial{form, -side} : Polynomial{negated(form), side},
                .depth = depth});
}

FactPtr mirror_fact(Index variable) {
  return share({Fact::Kind::mirror, {{{Monomial::none, variable, -1}}}});
}

FactPtr cutoff_fact(const Polynomial& goal, double cutoff) {
  return share({Fact::Kind::cutoff, {negated(goal.terms), -goal.constant}, cutoff});
}

// A fact deeper than the base rests on one of the proof's own cases, so it is part of that proof.
FactPtr shown_fact(Polynomial polynomial, std::vector<Case> cases, Index base) {
  Fact fact{.kind = Fact::Kind::shown,
            .polynomial = std::move(polynomial),
            .cases = std::move(cases),
            .base = base};
  std::vector<const std::vector<FactPtr>*> pending;
  for (const Case& own : fact.cases) {
    if (own.argument) pending.push_back(&own.argument->cited);
  }
  std::unordered_set<const Fact*> inner;
  while (!pending.empty()) {
    const std::vector<FactPtr>& used = *pending.back();
    pending.pop_back();
    for (const FactPtr& other : used) {
      fact.cutoff = std::min(fact.cutoff, other->cutoff);
      if (other->depth <= base) {
        fact.outer.push_back(other);
        fact.depth = std::max(fact.depth, other->depth);
      } else if (inner.insert(other.get()).second) {
        pending.push_back(&other->outer);
      }
    }
  }
  return share(std::move(fact));
}

FactPtr without_proof(const Fact& fact) {
  return share({fact.kind, fact.polynomial, fact.cutoff, fact.depth});
}

FactPtr shown_fact(Polynomial polynomial, Argument argument) {
  Index base = 0;
  for (const FactPtr& used : argument.cited) base = std::max(base, used->depth);
  std::vector<Case> cases(1);
  cases[0].argument = std::make_shared<Argument>(std::move(argument));
  return shown_fact(std::move(polynomial), std::move(cases), base);
}

}  // namespace sgc
