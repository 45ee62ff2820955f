#include "model/choices.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

class Speller {
 public:
  explicit Speller(std::shared_ptr<const Program> stated)
      : stated_(*stated),
        program_(stated_),
        spelling_{std::move(stated), {}},
        switches_(stated_.variables(), none) {}

  Program run() && {
    program_.drop_choices();
    for (const Index j : stated_.semicontinuous()) spell_semicontinuous(j);
    for (const Choice& choice : stated_.choices()) {
      if (choice.kind == Choice::Kind::indicator) {
        spell_indicator(choice);
      } else if (choice.kind == Choice::Kind::sos2) {
        spell_neighbours(choice.variables);
      } else {
        spell_limit(choice);
      }
    }
    program_.set_spelling(std::make_shared<Spelling>(std::move(spelling_)));
    return std::move(program_);
  }

 private:
  using Kind = Spelling::Added::Kind;
  static constexpr Index none = Monomial::none;

  Index add_binary(Kind kind, Index variable) {
    spelling_.added.push_back({kind, variable});
    return program_.add_variables(1, {0, 1}, true);
  }

  // This returns the binary z for which x is zero unless z is 1. All choices share it.
  Index switch_of(Index x) {
    if (program_.is_binary(x)) return x;
    if (switches_[x] == none) {
      switches_[x] = add_binary(Kind::nonzero, x);
      program_.add_row({{none, x, 1}, {x, switches_[x], -1}}, {0, 0});
    }
    return switches_[x];
  }

  void spell_semicontinuous(Index x) {
    const auto [lower, upper] = stated_.bounds()[x];
    program_.set_bounds(x, {std::min(lower, 0.0), std::max(upper, 0.0)});
    if ((lower <= 0 && upper >= 0) || program_.is_binary(x)) return;
    const double nearest = lower > 0 ? lower : upper;
    program_.add_row({{none, x, 1}, {none, switch_of(x), -nearest}},
                     lower > 0 ? Range{.lower = 0} : Range{.upper = 0});
  }

  // The row is z (aᵀx − b) or (1 − z)(aᵀx − b), with the sign that the side b asks for.
  void spell_indicator(const Choice& choice) {
    const Index z = choice.variables[0];
    require_indicator(stated_, z);
    const bool negated = choice.number == 0;
    const auto add_side = [&](double side, bool from_below, bool from_above) {
      Form form{{none, z, negated ? side : -side}};
      for (const auto& [i, j, value] : choice.row.form) {
        if (!negated || j != z) form.push_back({j, z, negated ? -value : value});
        if (negated && j != z) form.push_back({none, j, value});
      }
      const double constant = negated ? side : 0;
      program_.add_row(std::move(form),
                       {from_below ? constant : -infinity, from_above ? constant : infinity});
    };
    const Range range = choice.row.range;
    if (range.lower > -infinity) add_side(range.lower, true, range.fixed());
    if (range.upper < infinity && !range.fixed()) add_side(range.upper, false, true);
  }

  void spell_limit(const Choice& choice) {
    Form sum;
    for (const Index x : choice.variables) sum.push_back({none, switch_of(x), 1});
    program_.add_row(std::move(sum), {.upper = real(choice.number)});
  }

  // The binary dₖ says that members 0 to k are zero, and else those from k + 2 on are. So one split
  // halves the set, as in Beale and Tomlin's branching.
  void spell_neighbours(const std::vector<Index>& members) {
    const Index count = std::ssize(members);
    if (count <= 2) return;
    const Index first = program_.variables();
    for (Index k = 0; k + 2 < count; ++k) {
      const Index d = add_binary(k == 0 ? Kind::zero : Kind::still_zero, members[k]);
      if (k > 0) program_.add_row({{none, d, 1}, {none, d - 1, -1}}, {.upper = 0});
    }
    for (Index k = 0; k < count; ++k) {
      Form form{{none, switch_of(members[k]), 1}};
      if (k >= 2) form.push_back({none, first + k - 2, -1});
      if (k + 2 < count) form.push_back({none, first + k, 1});
      program_.add_row(std::move(form), {.upper = k >= 2 ? 0.0 : 1.0});
    }
  }

  const Program& stated_;
  Program program_;
  Spelling spelling_;
  std::vector<Index> switches_;  // A stated variable's switch is here, once it has one.
};

}  // namespace

std::shared_ptr<const Program> spell_out(std::shared_ptr<const Program> stated) {
  return stated->has_choices() ? std::make_shared<Program>(Speller(std::move(stated)).run())
                               : stated;
}

Vector with_added_variables(const Program& program, View stated) {
  using Kind = Spelling::Added::Kind;
  Vector x(stated.begin(), stated.end());
  if (program.spelling() == nullptr) return x;
  for (const auto [kind, j] : program.spelling()->added) {
    const bool set =
        kind == Kind::nonzero ? x[j] != 0 : x[j] == 0 && (kind == Kind::zero || x.back() == 1);
    x.push_back(set ? 1 : 0);
  }
  return x;
}

void zero_switched_off(const Program& program, MutableView x) {
  if (program.spelling() == nullptr) return;
  Index z = as_stated(program).variables();
  for (const auto [kind, j] : program.spelling()->added) {
    if (x[z++] == 0 && kind == Spelling::Added::Kind::nonzero &&
        std::abs(x[j]) <= feasibility_tolerance)
      x[j] = 0;
  }
}

Program with_choices_made(Program stated, View x) {
  const auto hold_if_zero = [&](Index j) {
    if (x[j] == 0) stated.set_bounds(j, {0, 0});
  };
  for (const Index j : stated.semicontinuous()) hold_if_zero(j);
  for (const Choice& choice : stated.choices()) {
    if (choice.kind != Choice::Kind::indicator) {
      for (const Index j : choice.variables) hold_if_zero(j);
    } else if (std::round(x[choice.variables[0]]) == real(choice.number)) {
      stated.add_row(choice.row.form, choice.row.range);
    }
  }
  stated.drop_choices();
  return stated;
}

void require_indicator(const Program& program, Index variable) {
  require(program.is_binary(variable), "the variable {} of an indicator must be binary",
          quote(program.name(variable)));
}

}  // namespace sgc
