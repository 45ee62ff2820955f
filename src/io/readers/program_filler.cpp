#include "io/readers/program_filler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>

#include "base/text.hpp"
#include "base/types.hpp"
#include "model/range.hpp"

namespace sgc {

FileSides moved_sides(Range range, View constants) {
  const auto moved = [&](double side) -> FileSum {
    if (constants.empty()) return {side + 0.0, 0, false};
    Vector terms;
    for (const double constant : constants) terms.push_back(-constant);
    terms.push_back(side);
    return file_sum(terms);
  };
  return {moved(range.lower), moved(range.upper)};
}

void ProgramFiller::note(bool& given, Index line, std::string_view text) {
  if (!std::exchange(given, true)) notes_.push_back(line_prefix(line) + std::string(text));
}

void ProgramFiller::check_sum(View terms, const FileSum& sum, std::string_view what, Index line) {
  if (sum.loses_exact_terms)
    source_.reject(line, "{} have a sum that a double cannot hold; rescale the model", what);
  const auto vanishes = [&](double term) { return term != 0 && sum.nearest + term == sum.nearest; };
  if (sum.lost != 0 && std::ranges::any_of(terms, vanishes))
    note(noted_lost_term_, line, fmt::format("one of {} is too small to change their sum", what));
}

void ProgramFiller::check_repeats(Form& form, Index line) {
  sort_terms(form);
  const auto place = [](const Monomial& term) { return std::pair(term.i, term.j); };
  Vector values;
  for (auto term = form.begin();
       (term = std::ranges::adjacent_find(term, form.end(), {}, place)) != form.end();) {
    const Monomial first = *term;
    for (values.clear(); term != form.end() && place(*term) == place(first); ++term)
      values.push_back(term->value);
    const FileSum sum = file_sum(values);
    if (sum.lost == 0) continue;
    const std::string factor = first.linear() ? "" : program_.name(first.i) + " * ";
    check_sum(values, sum, "the coefficients of " + quote(factor + program_.name(first.j)), line);
  }
}

void ProgramFiller::set_objective(Form form, View constants, Index line) {
  check_repeats(form, line);
  const FileSum constant = file_sum(constants);
  check_sum(constants, constant, "the objective's constants", line);
  on_line(source_, line, [&] { program_.set_objective(std::move(form), constant.nearest); });
}

void ProgramFiller::add_row(Form form, FileSides sides, Index line,
                            std::optional<Condition> condition) {
  check_repeats(form, line);
  const auto& [lower, upper] = sides;
  const Range nearest{lower.nearest, upper.nearest};
  // An equation must stay one, so its side is rounded as a coefficient is.
  const bool equation = nearest.fixed() && lower.lost == upper.lost;
  if (equation) check_sum({}, lower, "the constants of this equation", line);
  const Range range = equation ? nearest : Range{lower.below(), upper.above()};
  const auto moves = [](const FileSum& side) {
    return side.lost != 0 && side.above() - side.below() > feasibility_tolerance;
  };
  if (moves(lower) || moves(upper)) {
    note(noted_moved_side_, line,
         "a side of this row is a sum that doubles hold less closely than 1e-6, so a solution may "
         "miss it by more");
  }
  on_line(source_, line, [&] {
    if (condition) {
      return program_.add_choice({Choice::Kind::indicator,
                                  {condition->binary},
                                  condition->value ? 1 : 0,
                                  {std::move(form), range}});
    }
    if (range.lower <= range.upper) {
      program_.set_nearest_sides(program_.add_row(std::move(form), range), nearest);
      return;
    }
    program_.add_row(form, {.lower = range.lower});
    program_.add_row(std::move(form), {.upper = range.upper});
    note(noted_crossing_, line,
         fmt::format("a row has the lower side {} and the upper side {}, so no point meets it",
                     range.lower, range.upper));
  });
}

void ProgramFiller::set_bounds(Index variable, Range bounds, Index line) {
  const auto [lower, upper] = bounds;
  if (lower <= upper && lower < infinity && upper > -infinity)
    return on_line(source_, line, [&] { program_.set_bounds(variable, bounds); });
  const std::string cause =
      fmt::format("{} has the lower bound {} and the upper bound {}, which leave it no value",
                  quote(program_.name(variable)), lower, upper);
  if (lower == infinity || upper == -infinity || program_.is_semicontinuous(variable))
    source_.reject(line, "{}", cause);
  on_line(source_, line, [&] {
    program_.set_bounds(variable, {bounds.lower, bounds.lower});
    program_.add_row({{Monomial::none, variable, 1}}, {.upper = bounds.upper});
  });
  note(noted_crossing_, line, cause);
}

}  // namespace sgc
