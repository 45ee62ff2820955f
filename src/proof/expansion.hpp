// An expansion is the remainder of an argument: its target less its summands, in the variables of
// its frame and with like terms collected. The numbers are Approximate, which carry their errors,
// or Unreduced, which are exact.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/memory.hpp"
#include "base/types.hpp"
#include "model/program.hpp"
#include "proof/fraction.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"

namespace sgc {

// A part is value × yᵢ yⱼ with i ≤ j. An index that is none stands for 1.
template <class Number>
struct Part {
  Index i;
  Index j;
  Number value;
};

// A frame finds the axis of a variable at once, and costs nothing for those that have none.
class Frame {
 public:
  explicit Frame(Index variables) : places_(variables, -1) {}

  // No variable may be listed twice.
  void load(std::span<const FrameAxis> axes) {
    for (const FrameAxis& axis : axes_) places_[axis.variable] = -1;
    axes_.clear();
    axes_.assign(axes.begin(), axes.end());
    for (Index k = 0; k < std::ssize(axes_); ++k) places_[axes_[k].variable] = k;
  }
  Index size() const { return std::ssize(axes_); }
  // This returns the place of a variable in the frame, or −1.
  Index place(Index variable) const { return variable == Monomial::none ? -1 : places_[variable]; }
  const FrameAxis* axis(Index variable) const {
    return place(variable) < 0 ? nullptr : &axes_[place(variable)];
  }

 private:
  std::vector<Index> places_;
  std::vector<FrameAxis> axes_;
};

template <class Number>
class Expansion {
 public:
  Expansion(const Statement& statement, const Frame& frame)
      : statement_(statement), frame_(frame) {}

  // The argument must have been found well formed, and its frame loaded.
  std::span<const Part<Number>> expand(const Polynomial& goal, const Argument& argument) {
    clear();
    add_target(goal, argument);
    for (const Summand& summand : argument.summands) subtract(summand, argument);
    return parts_;
  }

 private:
  using Parts = std::vector<Part<Number>>;
  static constexpr Index none = Monomial::none;

  // This writes value × xᵢ xⱼ in the variables of the frame, through emit(i, j, value).
  template <class Emit>
  void substitute(Index i, Index j, const Number& value, Emit emit) const {
    const auto expand_one = [&](Index k, const Number& factor, auto next) {
      const FrameAxis* axis = frame_.axis(k);
      if (axis == nullptr) return next(k, factor);
      if (axis->middle != 0) next(none, factor * Number{axis->middle});
      if (axis->half != 0) next(k, factor * Number{axis->half});
    };
    expand_one(i, value, [&](Index a, const Number& factor) {
      expand_one(j, factor, [&](Index b, const Number& product) {
        emit(std::min(a, b), std::max(a, b), product);
      });
    });
  }

  // A linear factor keeps its constant in its first part.
  static void start(Parts& parts, double constant) {
    parts.assign(1, {none, none, Number{constant}});
  }
  void append(Parts& parts, Index i, Index j, const Number& value) const {
    substitute(i, j, value, [&](Index a, Index b, const Number& part) {
      if (b == none) {
        parts[0].value += part;
      } else {
        parts.push_back({a, b, part});
      }
    });
  }
  void append_fact(Parts& parts, Factor fact, const Argument& argument) const {
    statement_.for_each_term(fact, argument, [&](Index i, Index j, double value) {
      append(parts, i, j, Number{value});
    });
  }

  void load_factor(Parts& parts, Factor factor, const Argument& argument) const {
    start(parts, factor.is_literal() ? 1 : 0);
    if (factor.kind == Factor::Kind::variable) {
      const FrameAxis* axis = frame_.axis(factor.index);
      if (axis != nullptr && axis->half == 0) return append(parts, none, factor.index, Number{1.0});
    } else if (!factor.is_literal()) {
      return append_fact(parts, factor, argument);
    }
    parts.push_back({none, factor.index, Number{factor.kind == Factor::Kind::minus ? -1.0 : 1.0}});
  }

  void add_product(const Number& multiplier) {
    for (const Part<Number>& a : left_) {
      const Number factor = multiplier * a.value;
      for (const Part<Number>& b : right_)
        add(std::min(a.j, b.j), std::max(a.j, b.j), factor * b.value);
    }
  }

  void add_scaled(const Number& multiplier, Index i, Index j, double value) {
    substitute(i, j, multiplier * Number{value},
               [&](Index a, Index b, const Number& part) { add(a, b, part); });
  }

  void add_target(const Polynomial& goal, const Argument& argument) {
    const auto for_each_term = [&](auto visit) {
      visit(none, none, -argument.bound);
      if (argument.empty) return;
      visit(none, none, goal.constant);
      for (const auto& [i, j, value] : goal.terms) visit(i, j, value);
    };
    const Argument::Over over = argument.over.value_or(Argument::Over{1});
    if (over.curvature == 0 && !over.fact) {
      const Number scale{over.constant};
      return for_each_term([&](Index i, Index j, double value) { add_scaled(scale, i, j, value); });
    }
    start(right_, 0);
    start(left_, over.constant);
    for_each_term([&](Index i, Index j, double value) {
      append(right_, i, j, Number{value});
      if (over.curvature != 0) append(left_, i, j, Number{-over.curvature} * Number{value});
    });
    if (over.fact) append_fact(left_, *over.fact, argument);
    add_product(Number{1.0});
  }

  void subtract_odd(const Number& multiplier, std::span<const Factor> literals) {
    const Number opposite = -multiplier;
    const Index count = std::ssize(literals);
    const Index pairs = count / 2;
    add(none, none, opposite * Number{real(pairs)});
    for (Index b = 0; b < count; ++b) {
      const auto [kind, j] = literals[b];
      if (count % 2 == 0) add(none, j, kind == Factor::Kind::plus ? opposite : multiplier);
      for (const Factor other : literals.first(b))
        add(std::min(other.index, j), std::max(other.index, j),
            other.kind == kind ? opposite : multiplier);
    }
  }

  void subtract(const Summand& summand, const Argument& argument) {
    const Number multiplier = value_of<Number>(summand.multiplier);
    if (summand.has_form()) {
      start(left_, 0);
      for (const auto& [j, value] : argument.form_of(summand))
        append(left_, none, j, value_of<Number>(value));
      right_ = left_;
      if (summand.rule == Summand::Rule::whole) right_[0].value += Number{-1.0};
      return add_product(-multiplier);
    }
    const std::span<const Factor> factors = argument.factors_of(summand);
    if (summand.rule == Summand::Rule::odd) return subtract_odd(multiplier, factors);
    if (factors.size() == 1) {
      const Number opposite = -multiplier;
      return statement_.for_each_term(factors[0], argument, [&](Index i, Index j, double value) {
        add_scaled(opposite, i, j, value);
      });
    }
    load_factor(left_, factors[0], argument);
    load_factor(right_, factors[1], argument);
    add_product(-multiplier);
  }

  // The parts are found through a hash table with open addressing, which is at most half full.
  std::size_t slot_of(Index i, Index j) const {
    const auto key = static_cast<std::uint64_t>(i + 1) << 32 | static_cast<std::uint64_t>(j + 1);
    std::size_t slot = key * 0x9E3779B97F4A7C15 >> (64 - bits_);
    while (slots_[slot] >= 0 && (parts_[slots_[slot]].i != i || parts_[slots_[slot]].j != j))
      slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }
  void index_parts(int bits) {
    MemoryNeed{std::ldexp(sizeof(Part<Number>) + sizeof(Index), bits), "a step of the proof"}
        .check();
    slots_.assign(std::size_t{1} << bits, -1);
    bits_ = bits;
    for (Index k = 0; k < std::ssize(parts_); ++k) slots_[slot_of(parts_[k].i, parts_[k].j)] = k;
  }
  // The table starts small again, since most arguments are small.
  void clear() {
    parts_.clear();
    index_parts(6);
  }
  void add(Index i, Index j, const Number& value) {
    Index& slot = slots_[slot_of(i, j)];
    if (slot >= 0) return void(parts_[slot].value += value);
    slot = std::ssize(parts_);
    parts_.push_back({i, j, value});
    if (2 * parts_.size() > slots_.size()) index_parts(bits_ + 2);
  }

  const Statement& statement_;
  const Frame& frame_;
  Parts parts_, left_, right_;
  std::vector<Index> slots_;
  int bits_ = 0;
};

}  // namespace sgc
