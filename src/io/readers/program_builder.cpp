#include "io/readers/program_builder.hpp"

#include <algorithm>
#include <string>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "model/range.hpp"

namespace sgc {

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
