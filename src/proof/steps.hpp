// These are the parts of a proof about a quadratic program, as docs/proof.md defines them. A fact
// holds the facts that it rests on, so whatever no leaf uses is freed, and is never written.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"

namespace sgc {

struct Polynomial {
  Form terms;  // The terms are in a program's order, with each monomial once.
  double constant = 0;

  bool operator==(const Polynomial&) const = default;
};

struct Fraction;  // The file proof/fraction.hpp defines this.

// A ratio is the double `value`, unless it has a fraction, which `value` is then only near.
struct Ratio {
  double value = 0;
  std::shared_ptr<const Fraction> fraction{};
};

struct RatioTerm {
  Index variable;  // The constant has Monomial::none here.
  Ratio value;
};

// A factor names a fact, a literal or a variable.
struct Factor {
  // The reader and the writer of proofs rely on this order.
  enum class Kind : std::uint8_t {
    lower,  // This and the next are the bounds of the variable `index`.
    upper,
    at_least,  // This and the next are the sides of the row `index`.
    at_most,
    cited,  // This is the fact at `index` among those that the argument cites.
    plus,   // This and the next are the literals of the variable `index`.
    minus,
    variable,
  };

  Factor(Kind what, Index which) : kind(what), index(static_cast<std::int32_t>(which)) {}
  static Factor side(Index row, bool upper) {
    return {upper ? Kind::at_most : Kind::at_least, row};
  }
  static Factor literal(Index variable, bool negated) {
    return {negated ? Kind::minus : Kind::plus, variable};
  }

  bool is_side() const { return kind == Kind::at_least || kind == Kind::at_most; }
  bool is_literal() const { return kind == Kind::plus || kind == Kind::minus; }

  Kind kind;
  std::int32_t index;
};

struct Summand {
  // A product has one factor or two, and `odd` has literals. The other two have a form.
  enum class Rule : std::uint8_t { product, odd, square, whole };

  bool has_form() const { return rule == Rule::square || rule == Rule::whole; }

  Ratio multiplier;
  Rule rule;
  std::int32_t count;
  Index first;  // Its operands start here in the argument's `factors` or `form_terms`.
};

// The variable is middle + half × y.
struct FrameAxis {
  Index variable;
  double middle;
  double half;
};

struct Fact;
using FactPtr = std::shared_ptr<const Fact>;

// An argument shows that the goal of its scope is at least `bound`. If it is `empty`, it shows that
// of the constant 0, and so that the scope has no point.
struct Argument {
  // The target is (constant − curvature × p + fact) × p.
  struct Over {
    double constant;
    double curvature = 0;
    std::optional<Factor> fact{};
  };
  struct Sparse {
    bool by_norm;
    Factor limit;
    std::vector<Index> eliminated{};
    std::vector<Term> weights{};  // Any other variable weighs 1.
  };

  double level() const { return empty ? infinity : bound; }
  std::span<const Factor> factors_of(const Summand& summand) const {
    return std::span(factors).subspan(summand.first, summand.count);
  }
  std::span<const RatioTerm> form_of(const Summand& summand) const {
    return std::span(form_terms).subspan(summand.first, summand.count);
  }

  // This returns the least cutoff that the argument rests on.
  double cutoff() const;

  Factor cite(FactPtr fact);
  void add(Ratio multiplier, std::span<const Factor> operands,
           Summand::Rule rule = Summand::Rule::product);
  void add(double multiplier, std::initializer_list<Factor> operands) {
    add(Ratio{multiplier}, std::span(operands));
  }
  void add_form(Ratio multiplier, Summand::Rule rule, std::span<const RatioTerm> form);

  double bound = 0;
  bool empty = false;
  std::vector<FrameAxis> frame{};
  std::optional<Over> over{};
  std::shared_ptr<const Sparse> sparse{};
  std::vector<Summand> summands{};
  std::vector<Factor> factors{};
  std::vector<RatioTerm> form_terms{};
  // These are the facts that the argument names, and those behind the sides of the box that it
  // uses.
  std::vector<FactPtr> cited{};
};

using ArgumentPtr = std::shared_ptr<const Argument>;

// A case is a scope with its best argument and its best split. The cases of one goal stand in a
// list whose first is the outermost.
struct Case {
  ArgumentPtr argument{};
  Index first_child = -1;  // This child has form ≤ below, and the next has form ≥ above.
  Form form{};
  double below = 0;
  double above = 0;
  bool elsewhere = false;
};

struct Fact {
  enum class Kind { shown, assumed, mirror, cutoff };

  Kind kind;
  Polynomial polynomial;
  // This is the least cutoff that the fact rests on. A fact of the kind `cutoff` adds it to its
  // polynomial.
  double cutoff = infinity;
  // This counts the splits that are open around the innermost assumption that the fact rests on.
  // The fact holds in all of that case, and is written there.
  Index depth = 0;

  // A fact that is shown has the cases of its proof, which began inside this many splits, and the
  // facts from outside that they use.
  std::vector<Case> cases{};
  Index base = 0;
  std::vector<FactPtr> outer{};
  const Fact* next_to_free = nullptr;
};

// This returns the fact of one case of a split, which is the innermost of `depth` open ones.
FactPtr assume(const Form& form, double side, bool second, Index depth);
FactPtr mirror_fact(Index variable);
FactPtr cutoff_fact(const Polynomial& goal, double cutoff);
// These check nothing. A proof without a split needs no base.
FactPtr shown_fact(Polynomial polynomial, std::vector<Case> cases, Index base);
FactPtr shown_fact(Polynomial polynomial, Argument argument);
// This returns a fact that says the same and keeps no other fact alive. It cannot be written.
FactPtr without_proof(const Fact& fact);

}  // namespace sgc
