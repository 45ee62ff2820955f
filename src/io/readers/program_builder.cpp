#include "io/readers/program_builder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.hpp"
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

Index ProgramBuilder::add(std::string_view name) {
  const auto [place, is_new] = by_name_.try_emplace(name, std::ssize(columns_));
  if (!is_new) return place->second;
  if (std::ssize(columns_) >= limits::program_variables) {
    limits::check(std::ssize(columns_) + 1, limits::program_variables,
                  source_.name + ": the number of variables");
  }
  columns_.push_back({name});
  return place->second;
}

std::optional<Index> ProgramBuilder::find(std::string_view name) const {
  const auto place = by_name_.find(name);
  return place == by_name_.end() ? std::nullopt : std::optional(place->second);
}

void ProgramBuilder::open_set(std::string_view type, Index line) {
  const std::string word = lower_case(type);
  if (word != "s1" && word != "s2")
    source_.reject(line, "a set's type is S1 or S2, not {}", quote(type));
  sets_.push_back({word == "s1" ? Choice::Kind::sos1 : Choice::Kind::sos2, line});
}

void ProgramBuilder::add_to_set(Index variable, double weight, Index line) {
  if (!has_set()) source_.reject(line, "a member comes before its set's type, S1 or S2");
  sets_.back().members.push_back({variable, weight, line});
}

// The weights only say which members are neighbours, so those of type 1 may be equal.
Choice ProgramBuilder::ordered(Set set) const {
  std::ranges::stable_sort(set.members, {}, &Member::weight);
  const auto tie = std::ranges::adjacent_find(set.members, {}, &Member::weight);
  if (set.kind == Choice::Kind::sos2 && tie != set.members.end()) {
    source_.reject(tie[1].line, "{} and {} have the same weight, so their set has no order",
                   quote(columns_[tie[0].variable].name), quote(columns_[tie[1].variable].name));
  }
  Choice choice{set.kind, {}};
  for (const Member& member : set.members) choice.variables.push_back(member.variable);
  return choice;
}

Program ProgramBuilder::finish(Sense sense, Form objective, View constants, Index objective_line,
                               Notes& notes) && {
  Program program;
  ProgramFiller filler(source_, program, notes);
  program.set_sense(sense);
  for (const Column& column : columns_)
    program.set_name(program.add_variables(1, {}, column.integer, column.semicontinuous),
                     std::string(column.name));
  filler.set_objective(std::move(objective), constants, objective_line);
  for (Row& row : rows_) {
    source_.deadline.insist();
    filler.add_row(std::move(row.form), row.sides, row.line);
  }
  for (Index j = 0; j < program.variables(); ++j)
    filler.set_bounds(j, columns_[j].bounds, columns_[j].line);
  for (Row& row : indicators_) {
    source_.deadline.insist();
    filler.add_row(std::move(row.form), row.sides, row.line, row.condition);
  }
  for (Set& set : sets_) {
    const Index line = set.line;
    on_line(source_, line, [&] { program.add_choice(ordered(std::move(set))); });
  }
  return program;
}

}  // namespace sgc
