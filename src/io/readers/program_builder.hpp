// The readers of LP and MPS files collect a program here, with variables by name and bounds in any
// order.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "io/readers/program_filler.hpp"
#include "io/source.hpp"
#include "model/program.hpp"
#include "model/range.hpp"

namespace sgc {

class ProgramBuilder {
 public:
  struct Column {
    std::string_view name;
    Range bounds{.lower = 0};
    bool integer = false;
    bool semicontinuous = false;
    Index line = 0;  // The line of the column's last bound is 0 until it has one.
  };

  explicit ProgramBuilder(const Source& source) : source_(source) {}

  // This finds or adds a variable. The name must outlive the builder.
  Index add(std::string_view name);
  std::optional<Index> find(std::string_view name) const;
  Column& operator[](Index variable) { return columns_[variable]; }
  std::span<Column> columns() { return columns_; }

  void add_row(Form form, FileSides sides, Index line, std::optional<Condition> condition) {
    (condition ? indicators_ : rows_).push_back({std::move(form), sides, line, condition});
  }
  // The type is S1 or S2, in either case. The set takes all members until the next is opened.
  void open_set(std::string_view type, Index line);
  bool has_set() const { return !sets_.empty(); }
  void add_to_set(Index variable, double weight, Index line);
  Program finish(Sense sense, Form objective, View constants, Index objective_line,
                 Notes& notes) &&;

 private:
  struct Row {
    Form form;
    FileSides sides;
    Index line;
    std::optional<Condition> condition;
  };
  struct Member {
    Index variable;
    double weight;
    Index line;
  };
  struct Set {
    Choice::Kind kind;
    Index line;
    std::vector<Member> members{};
  };

  Choice ordered(Set set) const;

  const Source& source_;
  std::unordered_map<std::string_view, Index> by_name_;
  std::vector<Column> columns_;
  std::vector<Row> rows_, indicators_;
  std::vector<Set> sets_;
};

}  // namespace sgc
