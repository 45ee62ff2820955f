#include "relax/explain/exact_repair.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/exact_solve.hpp"
#include "model/program.hpp"
#include "proof/expansion.hpp"
#include "proof/fraction.hpp"
#include "proof/steps.hpp"
#include "relax/propagation/propagation.hpp"

namespace sgc {
namespace {

// Each round may show more variables to be in the way, or a multiplier to be too small to move.
constexpr int most_repairs = 8;

class Repair {
 public:
  Repair(const Statement& statement, const ProvedBox& box, Argument& argument)
      : statement_(statement), box_(box.ranges()), argument_(argument), frame_(std::ssize(box_)) {
    frame_.load(argument.frame);
  }

  bool run(const Polynomial& goal, const Deadline& deadline) {
    if (std::ranges::all_of(box_, &Range::finite)) return true;
    collect(goal);
    std::map<Index, Rational> changes;
    for (int round = 0; find_obstacles(changes); ++round) {
      if (round == most_repairs) return false;
      const auto preference = [&](Index k) {
        return is_equation(k) ? largest_ : argument_.summands[k].multiplier.value;
      };
      auto solved = solve_exactly(equations(), preference, most_prover_bits, deadline);
      if (!solved) return false;
      changes = std::move(*solved);
    }
    for (const auto& [k, change] : changes)
      argument_.summands[k].multiplier = to_ratio(multiplier(k) + change);
    return true;
  }

 private:
  static constexpr Index none = Monomial::none;
  using Key = std::pair<Index, Index>;  // the variables of a monomial

  // A monomial's coefficient in the remainder is `rest`, and falls by value × the change of each
  // summand.
  struct Slope {
    Rational rest;
    std::map<Index, Rational> values;
  };

  Rational multiplier(Index k) const {
    return value_of<Rational>(argument_.summands[k].multiplier);
  }
  bool is_equation(Index k) const {
    const Summand& summand = argument_.summands[k];
    const auto equation = [&](Factor factor) { return statement_.is_equation(factor); };
    return !summand.has_form() && std::ranges::any_of(argument_.factors_of(summand), equation);
  }

  bool is_unbounded(Index j) const { return j != none && !box_[j].finite(); }
  bool is_framed(Index j) const { return frame_.place(j) >= 0; }
  bool is_gone(Index j) const { return is_framed(j) && frame_.axis(j)->half == 0; }
  // Returns whether the monomial has a variable without a bound, and is no part of the form.
  bool is_open(Index i, Index j) const {
    return (is_unbounded(i) || is_unbounded(j)) &&
           ((i != none && !is_framed(i)) || (j != none && !is_framed(j)));
  }
  bool has_least_value(Key key, int sign) const {
    return !is_framed(key.first) && !is_framed(key.second) &&
           least_value({key.first, key.second, 1}, sign, box_);
  }

  // Calls visit(slope, coefficient) if the monomial is open. The coefficient is a × b.
  template <class Visit>
  void with_slope(Index i, Index j, double a, double b, Visit visit) {
    if (!is_open(i, j) || a == 0 || b == 0) return;
    Rational coefficient = b == 1 ? Rational(a) : Rational(a) * Rational(b);
    if (is_gone(j)) std::swap(i, j);
    if (is_gone(i)) coefficient *= Rational(frame_.axis(std::exchange(i, none))->middle);
    visit(slopes_[{std::min(i, j), std::max(i, j)}], coefficient);
  }

  // An equation that has no multiplier yet can help too.
  void add_idle_equations() {
    std::set<Index> used;
    for (const Summand& summand : argument_.summands) {
      if (summand.rule != Summand::Rule::product || summand.count != 1) continue;
      if (const Factor fact = argument_.factors_of(summand)[0]; fact.is_side())
        used.insert(fact.index);
    }
    const auto open = [&](const Monomial& term) { return is_open(term.i, term.j); };
    for (Index row = 0; row < std::ssize(statement_.program().rows()); ++row) {
      const auto& [form, range] = statement_.program().rows()[row];
      if (range.fixed() && !used.contains(row) && std::ranges::any_of(form, open))
        argument_.add(0, {Factor::side(row, false)});
    }
  }

  // A literal has no terms here, since its variable is bounded and in the frame.
  Form terms_of(Factor factor) const {
    if (factor.kind == Factor::Kind::variable) {
      const FrameAxis* axis = frame_.axis(factor.index);
      if (axis == nullptr || axis->half == 0) return {{none, factor.index, 1}};
      return {{none, factor.index, 1 / axis->half}, {none, none, -axis->middle / axis->half}};
    }
    Form terms;
    if (!factor.is_literal()) {
      statement_.for_each_term(factor, argument_, [&](Index i, Index j, double value) {
        terms.push_back({i, j, value});
      });
    }
    return terms;
  }

  // Returns the two factors of a summand, of which the second may be 1.
  std::pair<Form, Form> factors_of(const Summand& summand) const {
    if (!summand.has_form()) {
      const std::span<const Factor> factors = argument_.factors_of(summand);
      return {terms_of(factors[0]),
              factors.size() == 1 ? Form{{none, none, 1}} : terms_of(factors[1])};
    }
    Form left;
    for (const auto& [j, ratio] : argument_.form_of(summand))
      left.push_back({none, j, ratio.value});
    Form right = left;
    if (summand.rule == Summand::Rule::whole) right.push_back({none, none, -1});
    return {std::move(left), std::move(right)};
  }

  void collect(const Polynomial& goal) {
    add_idle_equations();
    for (const auto& [i, j, value] : goal.terms) {
      if (!argument_.empty)
        with_slope(i, j, value, 1, [](Slope& slope, const Rational& part) { slope.rest += part; });
    }
    for (Index k = 0; k < std::ssize(argument_.summands); ++k) {
      largest_ = std::max(largest_, std::abs(argument_.summands[k].multiplier.value));
      const auto subtract = [&](Slope& slope, const Rational& part) {
        slope.rest -= multiplier(k) * part;
        if ((slope.values[k] += part) == 0) slope.values.erase(k);
      };
      const auto [left, right] = factors_of(argument_.summands[k]);
      for (const Monomial& a : left) {
        for (const Monomial& b : right) {
          if (b.j == none) with_slope(a.i, a.j, a.value, b.value, subtract);
          if (b.j != none) with_slope(a.j, b.j, a.value, b.value, subtract);
        }
      }
    }
  }

  // Notes the monomials that the changes leave in the way, and the multipliers that they make
  // negative. Returns whether there are any.
  bool find_obstacles(const std::map<Index, Rational>& changes) {
    bool found = false;
    for (const auto& [k, change] : changes) {
      if (!is_equation(k) && multiplier(k) + change < 0) found = barred_.insert(k).second;
    }
    for (const auto& [key, slope] : slopes_) {
      Rational rest = slope.rest;
      for (const auto& [k, value] : slope.values) {
        if (const auto change = changes.find(k); change != changes.end())
          rest -= value * change->second;
      }
      const bool in_the_way = rest != 0 && !has_least_value(key, rest.sign());
      if (in_the_way || rest == 0) zeroed_.insert(key);
      found |= in_the_way;
    }
    return found;
  }

  std::vector<ExactEquation> equations() const {
    std::vector<ExactEquation> all;
    for (const Key& key : zeroed_) {
      all.push_back({slopes_.at(key).values, slopes_.at(key).rest});
      std::erase_if(all.back().terms,
                    [&](const auto& term) { return barred_.contains(term.first); });
    }
    return all;
  }

  const Statement& statement_;
  const Bounds& box_;
  Argument& argument_;
  Frame frame_;
  std::map<Key, Slope> slopes_;  // of the open monomials
  std::set<Key> zeroed_;         // those whose coefficient is to be zero
  std::set<Index> barred_;       // the summands that may not move
  double largest_ = underflow;   // multiplier
};

}  // namespace

bool repair_exactly(const Statement& statement, const Polynomial& goal, const ProvedBox& box,
                    Argument& argument, const Deadline& deadline) {
  const bool repaired = Repair(statement, box, argument).run(goal, deadline);
  std::erase_if(argument.summands,
                [](const Summand& summand) { return is_zero(summand.multiplier); });
  return repaired;
}

}  // namespace sgc
