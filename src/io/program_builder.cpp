#include "io/program_builder.hpp"

#include "base/limits.hpp"
#include "base/text.hpp"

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

Program ProgramBuilder::finish(Sense sense, Form objective, double constant) && {
  Program program;
  program.set_sense(sense);
  for (const auto& [name, bounds, integer, line] : columns_) {
    if (bounds.lower > bounds.upper || bounds.lower == infinity || bounds.upper == -infinity) {
      source_.reject(line,
                     "{} has the lower bound {} and the upper bound {}, which leave it no value",
                     quote(name), bounds.lower, bounds.upper);
    }
    program.set_name(program.add_variables(1, bounds, integer), std::string(name));
  }
  on_line(source_, 1, [&] { program.set_objective(std::move(objective), constant); });
  for (auto& entry : rows_) {
    source_.deadline.insist();
    on_line(source_, entry.second,
            [&] { program.add_row(std::move(entry.first.form), entry.first.range); });
  }
  return program;
}

}  // namespace sgc
