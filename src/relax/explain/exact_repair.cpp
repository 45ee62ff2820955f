#include "relax/explain/exact_repair.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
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
constexpr int most_repairs = 30;

class Repair {
 public:
  Repair(const Statement& statement, const ProvedBox& box, Argument& argument,
         std::span<FreeForm> forms)
      : statement_(statement),
        box_(box.ranges()),
        argument_(argument),
        forms_(forms),
        frame_(std::ssize(box_)) {
    frame_.load(argument.frame);
  }

  bool run(const Polynomial& goal, const Deadline& deadline) {
    if (std::ranges::all_of(box_, &Range::finite)) return true;
    collect(goal);
    if (!is_finite_) return false;
    std::map<Index, Rational> changes;
    for (int round = 0; find_obstacles(changes); ++round) {
      if (round == most_repairs) return false;
      const auto preference = [&](Index k) { return is_equation(k) ? largest_ : ratio(k).value; };
      auto solved = solve_exactly(equations(), preference, most_prover_bits, deadline);
      if (!solved) return false;
      changes = std::move(*solved);
      for (const Index k : barred_) changes[k] = -multiplier(k);
    }
    for (const auto& [k, change] : changes) ratio(k) = to_ratio(multiplier(k) + change);
    return true;
  }

 private:
  static constexpr Index none = Monomial::none;
  using Key = std::pair<Index, Index>;  // A key holds the variables of a monomial.

  // The goal, or a summand before its multiplier, adds the product of these factors to a monomial.
  struct Share {
    Index summand;  // The goal has `none`, and the free forms follow the argument's summands.
    Ratio first;
    std::array<double, 2> factors;
  };
  // The monomial's coefficient in the remainder is `rest`, and falls by value × the change of each
  // summand.
  struct Slope {
    Rational rest;
    std::map<Index, Rational> values;
  };
  // Exact arithmetic is kept for the few monomials whose sign is in doubt.
  struct Open {
    std::vector<Share> shares;
    std::optional<Slope> slope;
  };

  Index summands() const { return std::ssize(argument_.summands); }
  Ratio& ratio(Index k) const {
    return k < summands() ? argument_.summands[k].multiplier : forms_[k - summands()].multiplier;
  }
  Rational multiplier(Index k) const { return value_of<Rational>(ratio(k)); }
  bool is_equation(Index k) const {
    if (k >= summands()) return true;
    const Summand& summand = argument_.summands[k];
    const auto equation = [&](Factor factor) { return statement_.is_equation(factor); };
    return !summand.has_form() && std::ranges::any_of(argument_.factors_of(summand), equation);
  }

  bool is_unbounded(Index j) const { return j != none && !box_[j].finite(); }
  bool is_framed(Index j) const { return frame_.place(j) >= 0; }
  bool is_gone(Index j) const { return is_framed(j) && frame_.axis(j)->half == 0; }
  // This returns whether the monomial has a variable without a bound, and is no part of the form.
  bool is_open(Index i, Index j) const {
    return (is_unbounded(i) || is_unbounded(j)) &&
           ((i != none && !is_framed(i)) || (j != none && !is_framed(j)));
  }
  bool has_least_value(Key key, int sign) const {
    return !is_framed(key.first) && !is_framed(key.second) &&
           least_value({key.first, key.second, 1}, sign, box_);
  }

  void note(Index summand, Index i, Index j, const Ratio& a, double b) {
    if (!is_open(i, j) || is_zero(a) || b == 0) return;
    if (is_gone(j)) std::swap(i, j);
    const double fixed = is_gone(i) ? frame_.axis(std::exchange(i, none))->middle : 1;
    open_[{std::min(i, j), std::max(i, j)}].shares.push_back({summand, a, {b, fixed}});
    is_finite_ &= std::isfinite(a.value) && std::isfinite(b) &&
                  (summand == none || std::isfinite(ratio(summand).value));
  }

  const Slope& slope_of(Open& open) const {
    if (open.slope) return *open.slope;
    Slope& slope = open.slope.emplace();
    for (const auto& [k, first, factors] : open.shares) {
      auto part = value_of<Rational>(first);
      for (const double factor : factors) {
        if (factor != 1) part *= Rational(factor);
      }
      slope.rest += k == none ? part : -multiplier(k) * part;
      if (k != none && (slope.values[k] += part) == 0) slope.values.erase(k);
    }
    return slope;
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

  // This returns the two factors of a summand, of which the second may be 1.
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
      if (!argument_.empty) note(none, i, j, {value}, 1);
    }
    for (Index k = 0; k < summands(); ++k) {
      largest_ = std::max(largest_, std::abs(argument_.summands[k].multiplier.value));
      const auto [left, right] = factors_of(argument_.summands[k]);
      for (const Monomial& a : left) {
        for (const Monomial& b : right)
          b.j == none ? note(k, a.i, a.j, {a.value}, b.value)
                      : note(k, a.j, b.j, {a.value}, b.value);
      }
    }
    for (Index k = 0; k < std::ssize(forms_); ++k) {
      for (const auto& [j, value] : forms_[k].terms) note(summands() + k, none, j, value, 1);
    }
  }

  // This notes the monomials that the changes leave in the way, and the multipliers that they make
  // negative. It returns whether there are any.
  bool find_obstacles(const std::map<Index, Rational>& changes) {
    bool found = false;
    std::vector<Approximate> multipliers(summands() + std::ssize(forms_));
    for (Index k = 0; k < std::ssize(multipliers); ++k)
      multipliers[k] = value_of<Approximate>(ratio(k));
    for (const auto& [k, change] : changes) {
      const Rational moved = multiplier(k) + change;
      multipliers[k] = approximate(moved);
      if (!is_equation(k) && moved < 0) found |= barred_.insert(k).second;
    }
    for (auto& [key, open] : open_) {
      if (!changes.empty() && zeroed_.contains(key)) continue;
      Approximate near;
      for (const auto& [k, first, factors] : open.shares)
        near += (k == none ? Approximate{1} : -multipliers[k]) * value_of<Approximate>(first) *
                Approximate{factors[0]} * Approximate{factors[1]};
      int sign = near.least() > 0 ? 1 : near.most() < 0 ? -1 : 0;
      if (sign == 0 && near.error != 0) {
        Rational rest = slope_of(open).rest;
        for (const auto& [k, value] : slope_of(open).values) {
          if (const auto change = changes.find(k); change != changes.end())
            rest -= value * change->second;
        }
        sign = rest.sign();
      }
      const bool in_the_way = sign != 0 && !has_least_value(key, sign);
      if (in_the_way || sign == 0) zeroed_.insert(key);
      found |= in_the_way;
    }
    return found;
  }

  std::vector<ExactEquation> equations() {
    std::vector<ExactEquation> all;
    for (const Key& key : zeroed_) {
      const Slope& slope = slope_of(open_.at(key));
      ExactEquation& equation = all.emplace_back(ExactEquation{{}, slope.rest});
      for (const auto& [k, value] : slope.values)
        barred_.contains(k) ? void(equation.side += value * multiplier(k))
                            : void(equation.terms[k] = value);
    }
    return all;
  }

  const Statement& statement_;
  const Bounds& box_;
  Argument& argument_;
  std::span<FreeForm> forms_;
  Frame frame_;
  std::map<Key, Open> open_;
  std::set<Key> zeroed_;        // These open monomials are to have a zero coefficient.
  std::set<Index> barred_;      // The multipliers of these summands become zero.
  bool is_finite_ = true;       // A share that has overflowed has no exact value.
  double largest_ = underflow;  // This is the size of the largest multiplier.
};

}  // namespace

bool repair_exactly(const Statement& statement, const Polynomial& goal, const ProvedBox& box,
                    Argument& argument, const Deadline& deadline, std::span<FreeForm> forms) {
  const bool repaired = Repair(statement, box, argument, forms).run(goal, deadline);
  std::erase_if(argument.summands,
                [](const Summand& summand) { return is_zero(summand.multiplier); });
  return repaired;
}

}  // namespace sgc
