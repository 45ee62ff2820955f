#include "proof/well_formed.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "base/approximate.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/types.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "proof/fraction.hpp"
#include "proof/steps.hpp"

namespace sgc {
namespace {

constexpr double most_pairs = 1e9 / limits::shrink / limits::shrink;

class Inspection {
 public:
  Inspection(const Statement& statement, const Argument& argument, const ProvedBox& box)
      : statement_(statement), argument_(argument), box_(box) {}

  void run(const Polynomial& goal, Frame& frame) {
    frame_ = &frame;
    frame.load(argument_.frame);
    for (const auto& [j, middle, half] : argument_.frame) {
      insist(
          half > 0 || (half == 0 && box_.ranges()[j] == Range{middle, middle}),
          "the frame has a negative width, or none for a variable that the box does not fix there");
      boxed_.push_back(is_boxed({j, middle, half}, box_.ranges()[j]) ? 1 : 0);
    }

    insist(!argument_.sparse || argument_.frame.empty(), "a sparse form takes no frame");
    if (argument_.over) inspect_target(goal, *argument_.over);
    for (const Summand& summand : argument_.summands) {
      ++place_;
      insist(summand.multiplier.fraction || std::isfinite(summand.multiplier.value),
             "the multiplier is not finite");
      summand.has_form() ? inspect_form(summand) : inspect_factors(summand);
    }
  }

 private:
  void insist(bool holds, const char* cause) const {
    if (!holds) throw Objection(cause, place_);
  }

  bool is_gone(Index variable) const {
    const FrameAxis* axis = frame_->axis(variable);
    return axis != nullptr && axis->half == 0;
  }
  bool stays_linear(Index i, Index j) const {
    return i == Monomial::none || is_gone(i) || is_gone(j);
  }

  void inspect_factor(Factor factor) const {
    if (factor.is_literal())
      insist(frame_->place(factor.index) >= 0 && boxed_[frame_->place(factor.index)] != 0,
             "a literal needs a variable that the frame boxes");
    if (factor.is_literal() || factor.kind == Factor::Kind::variable) return;
    insist(factor.kind != Factor::Kind::cited ||
               argument_.cited[factor.index]->kind != Fact::Kind::cutoff,
           "the cutoff cannot be a factor");

    statement_.for_each_term(factor, argument_, [&](Index i, Index j, double) {
      insist(stays_linear(i, j), "a factor is not linear");
    });
  }

  void inspect_target(const Polynomial& goal, const Argument::Over& over) {
    insist(over.constant >= 0 && over.curvature >= 0 && std::max(over.constant, over.curvature) > 0,
           "the numbers after over must be at least 0, and not both 0");
    if (over.curvature == 0 && !over.fact) return;
    const auto linear = [&](const Monomial& term) { return stays_linear(term.i, term.j); };
    insist(argument_.empty || std::ranges::all_of(goal.terms, linear),
           "this over needs a linear goal");
    insist(!over.fact || statement_.exists(*over.fact), "a bound or a side is infinite");
    if (over.fact) inspect_factor(*over.fact);
  }

  void inspect_form(const Summand& summand) {
    insist(!is_negative(summand.multiplier), "the multiplier is negative");

    if (summand.rule != Summand::Rule::whole) return;
    for (const auto& [j, value] : argument_.form_of(summand))
      insist(is_whole(value) && (j == Monomial::none || statement_.program().integer(j)),
             "the form is not whole");
  }

  void inspect_factors(const Summand& summand) {
    const std::span<const Factor> factors = argument_.factors_of(summand);
    const auto is_equation = [&](Factor factor) { return statement_.is_equation(factor); };
    for (const Factor factor : factors)
      insist(statement_.exists(factor), "a bound or a side is infinite");
    insist(!is_negative(summand.multiplier) || std::ranges::any_of(factors, is_equation),
           "the multiplier is negative, and no factor is an equation");
    if (summand.rule == Summand::Rule::odd) {
      for (const Factor literal : factors) inspect_factor(literal);

    } else if (factors.size() == 2) {
      insist(factors[1].kind != Factor::Kind::variable || is_equation(factors[0]),
             "only an equation may be multiplied by a variable");
      for (const Factor factor : factors) inspect_factor(factor);
    }
  }

  const Statement& statement_;
  const Argument& argument_;
  const ProvedBox& box_;
  const Frame* frame_ = nullptr;
  std::vector<char> boxed_;  // Each place of the frame has a flag.
  Index place_ = -1;         // The summand in hand has this place.
};

// The rounded sum decides, unless it equals the number, and then what it lost does.
bool sum_reaches(double a, double b, double number) {
  return a + b > number || (a + b == number && std::isfinite(number) && lost_in_sum(a, b) >= 0);
}

}  // namespace

bool is_boxed(const FrameAxis& axis, Range range) {
  return axis.half > 0 && sum_reaches(axis.middle, axis.half, range.upper) &&
         sum_reaches(-axis.middle, axis.half, -range.lower);
}

void require_few_pairs(const Statement& statement, const Polynomial& goal,
                       const Argument& argument) {
  const auto size_of = [&](Factor factor) {
    if (factor.is_literal()) return 3.0;
    if (factor.kind == Factor::Kind::variable) return 2.0;
    double size = 1;
    statement.for_each_term(factor, argument,
                            [&](Index, Index, double value) { size += value != 0 ? 1 : 0; });
    return size;
  };
  const double target = argument.empty ? 2 : real(std::ssize(goal.terms) + 2);
  double pairs = target;
  if (const auto& over = argument.over)
    pairs +=
        target * ((over->curvature > 0 ? target : 0) + (over->fact ? size_of(*over->fact) : 0));
  for (const Summand& summand : argument.summands) {
    if (summand.rule != Summand::Rule::product) {
      pairs += std::pow(summand.count + 1.0, 2);
    } else {
      const std::span<const Factor> factors = argument.factors_of(summand);
      pairs += size_of(factors[0]) * (factors.size() == 2 ? size_of(factors[1]) : 1);
    }
    if (pairs > most_pairs) break;
  }
  if (pairs > most_pairs)
    fail(SGC_ERROR_LIMIT, "the argument multiplies more than {} pairs of terms", most_pairs);
}

void require_well_formed(const Statement& statement, const Polynomial& goal,
                         const Argument& argument, const ProvedBox& box, Frame& frame) {
  require_few_pairs(statement, goal, argument);
  Inspection(statement, argument, box).run(goal, frame);
}

}  // namespace sgc
