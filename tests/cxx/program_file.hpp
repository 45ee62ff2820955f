// The tests of the readers of programs share this fixture, which gives a program as one line of
// text.
#pragma once

#include <algorithm>
#include <array>
#include <sstream>
#include <string>
#include <string_view>

#include "support.hpp"

inline std::string describe(const sgcut::Quadratic& sum, const sgcut::Program& program) {
  std::ostringstream text;
  for (const auto& [at, value] : sum.terms) {
    text << std::showpos << value << (at.i < 0 ? "" : program.name({at.i}) + "*")
         << program.name({at.j});
  }
  if (sum.constant != 0) text << std::showpos << sum.constant;
  return text.str();
}

inline std::string describe(const sgcut::Program& program) {
  std::ostringstream text;
  text << (program.sense() == sgcut::Sense::minimise ? "min " : "max ")
       << describe(program.objective(), program);
  const auto add = [&](const std::string& what, sgcut::Range range) {
    text << "; " << what << " " << range.lower << ".." << range.upper;
  };
  for (Index r = 0; r < program.row_count(); ++r)
    add(describe(program.row(r).sum, program), program.row(r).range);
  for (Index j = 0; j < program.variable_count(); ++j) {
    constexpr std::array types{"", "int ", "int ", "semi ", "semi int "};
    add(types.at(static_cast<std::size_t>(program.variable_type({j}))) + program.name({j}),
        program.bounds({j}));
  }
  for (Index c = 0; c < program.choice_count(); ++c) {
    if (program.choice_type(c) == sgcut::ChoiceType::indicator) {
      const auto [binary, value, row] = program.choice_indicator(c);
      add(program.name(binary) + (value ? "=1 " : "=0 ") + describe(row.sum, program), row.range);
      continue;
    }
    text << "; S" << program.choice_set(c).limit;
    for (const sgcut::Unknown member : program.choice_set(c).variables)
      text << " " << program.name(member);
  }
  return text.str();
}

class ProgramFile : public testing::Test {
 protected:
  std::string read(const std::string& name, const std::string& text) {
    return describe(reader_.read_program(scratch_.write(name, text)));
  }
  testing::AssertionResult refused(const std::string& name, const std::string& text,
                                   std::string_view cause) {
    return fails([&] { read(name, text); }, SGC_ERROR_FORMAT, cause);
  }
  bool noted(std::string_view text) const {
    return std::ranges::any_of(reader_.notes(), [&](const std::string& note) {
      return note.find(text) != std::string::npos;
    });
  }
  sgcut::Program program(const std::string& name, const std::string& text) {
    return reader_.read_program(scratch_.write(name, text));
  }

  const Scratch scratch_;
  sgcut::Reader reader_;
};
