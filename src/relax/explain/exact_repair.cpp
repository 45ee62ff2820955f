#include "relax/explain/exact_repair.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/exact_solve.hpp"
#include "model/program.hpp"
#include "proof/fraction.hpp"
#include "proof/steps.hpp"

namespace sgc {
namespace {

// Each round may show more variables to be in the way, or a multiplier to be too small to move.
constexpr int most_repairs = 8;

class Repair {
 public:
  Repair(const Statement& statement, const ProvedBox& box, Argument& argument)
      : statement_(statement), box_(box.ranges()), argument_(argument) {
    for (Index j = 0; j < std::ssize(box_); ++j) {
      if (!box_[j].finite()) slopes_[j];
    }
    for (const FrameAxis& axis : argument.frame) slopes_.erase(axis.variable);
  }

  bool run(const Deadline& deadline) {
    if (slopes_.empty()) return true;
    collect();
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
  // A variable's coefficient in the remainder is `rest`, and falls by value × the change of each
  // summand.
  struct Slope {
    Rational rest;
    std::map<Index, Rational> values;
  };

  Rational multiplier(Index k) const {
    return value_of<Rational>(argument_.summands[k].multiplier);
  }
  Factor fact(Index k) const { return argument_.factors_of(argument_.summands[k])[0]; }
  bool is_equation(Index k) const { return statement_.is_equation(fact(k)); }

  // Calls visit(slope, coefficient) if the term is linear in a variable that lacks a bound.
  template <class Visit>
  void with_slope(Index i, Index j, double value, Visit visit) {
    if (i != Monomial::none && !box_[i].fixed()) std::swap(i, j);
    const auto slope = slopes_.find(j);
    if (slope == slopes_.end() || (i != Monomial::none && !box_[i].fixed())) return;
    visit(slope->second,
          i == Monomial::none ? Rational(value) : Rational(value) * Rational(box_[i].lower));
  }

  // An equation that has no multiplier yet can help too.
  void add_idle_equations() {
    std::set<Index> used;
    for (Index k = 0; k < std::ssize(argument_.summands); ++k) {
      if (is_lone_row(k)) used.insert(fact(k).index);
    }
    const auto is_open = [&](const Monomial& term) { return slopes_.contains(term.j); };
    for (Index row = 0; row < std::ssize(statement_.program().rows()); ++row) {
      const auto& [form, range] = statement_.program().rows()[row];

      if (range.fixed() && !used.contains(row) && std::ranges::any_of(form, is_open))
        argument_.add(0, {Factor::side(row, false)});
    }
  }
  bool is_lone_row(Index k) const {
    const Summand& summand = argument_.summands[k];
    return summand.rule == Summand::Rule::product && summand.count == 1 && fact(k).is_side();
  }

  void collect() {
    add_idle_equations();
    for (const auto& [i, j, value] : statement_.goal().terms) {
      if (!argument_.empty)
        with_slope(i, j, value,
                   [](Slope& slope, const Rational& coefficient) { slope.rest += coefficient; });
    }
    for (Index k = 0; k < std::ssize(argument_.summands); ++k) {
      if (!is_lone_row(k)) continue;
      largest_ = std::max(largest_, std::abs(argument_.summands[k].multiplier.value));
      statement_.for_each_term(fact(k), argument_, [&](Index i, Index j, double value) {
        with_slope(i, j, value, [&](Slope& slope, const Rational& coefficient) {
          slope.rest -= multiplier(k) * coefficient;
          if ((slope.values[k] += coefficient) == 0) slope.values.erase(k);
        });
      });
    }
  }

  // Notes the variables that the changes leave in the way, and the multipliers that they make
  // negative. Returns whether there are any.
  bool find_obstacles(const std::map<Index, Rational>& changes) {
    bool found = false;
    for (const auto& [k, change] : changes) {
      if (!is_equation(k) && multiplier(k) + change < 0) found = barred_.insert(k).second;
    }
    for (const auto& [j, slope] : slopes_) {
      Rational rest = slope.rest;
      for (const auto& [k, value] : slope.values) {
        if (const auto change = changes.find(k); change != changes.end())
          rest -= value * change->second;
      }
      const bool in_the_way = rest != 0 && std::isinf(box_[j].side(rest.sign()));
      if (in_the_way || rest == 0) zeroed_.insert(j);
      found |= in_the_way;
    }
    return found;
  }

  std::vector<ExactEquation> equations() const {
    std::vector<ExactEquation> all;
    for (const Index j : zeroed_) {
      all.push_back({slopes_.at(j).values, slopes_.at(j).rest});
      std::erase_if(all.back().terms,
                    [&](const auto& term) { return barred_.contains(term.first); });
    }
    return all;
  }

  const Statement& statement_;
  const Bounds& box_;
  Argument& argument_;
  std::map<Index, Slope> slopes_;  // of the variables outside the frame that lack a bound
  std::set<Index> zeroed_;         // those whose coefficient is to be zero
  std::set<Index> barred_;         // the summands that may not move
  double largest_ = underflow;     // multiplier
};

}  // namespace

bool repair_exactly(const Statement& statement, const ProvedBox& box, Argument& argument,
                    const Deadline& deadline) {
  const bool repaired = Repair(statement, box, argument).run(deadline);
  std::erase_if(argument.summands,
                [](const Summand& summand) { return is_zero(summand.multiplier); });
  return repaired;
}

}  // namespace sgc
