// This file defines what the readers of LP, MPS, .nl and QPLIB files share: variables by name,
// bounds in any order, and the rules for sums and for crossed sides.
#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/types.hpp"
#include "io/formats.hpp"
#include "io/readers/file_sums.hpp"
#include "io/source.hpp"
#include "model/program.hpp"
#include "model/range.hpp"

namespace sgc {

// In LP and MPS files a bound of this size or more means that there is none.
inline constexpr double file_infinity = 1e20;
inline double as_bound(double value) {
  return std::abs(value) >= file_infinity ? std::copysign(infinity, value) : value;
}

// These are the sides of a row, each of which may be a sum of numbers from the file.
struct FileSides {
  FileSum lower;
  FileSum upper;
};
inline FileSides exact_sides(Range range) {
  return {{range.lower, 0, false}, {range.upper, 0, false}};
}

// This takes a row's constants over to its sides.
FileSides moved_sides(Range range, View constants);

// The row of an indicator holds only if the variable has this value.
struct Condition {
  Index binary;
  bool value;
};

// This puts the parts of a file into a program, and blames the given line for a part that is
// refused.
class ProgramFiller {
 public:
  ProgramFiller(const Source& source, Program& program, Notes& notes)
      : source_(source), program_(program), notes_(notes) {}

  void set_objective(Form form, View constants, Index line);
  // A row whose sides cross becomes two rows.
  void add_row(Form form, FileSides sides, Index line, std::optional<Condition> condition = {});
  // Crossed bounds fix the variable at the lower one, and the upper one becomes a row.
  void set_bounds(Index variable, Range bounds, Index line);

 private:
  void check_repeats(Form& form, Index line);
  void check_sum(View terms, const FileSum& sum, std::string_view what, Index line);
  // Only the first note of a kind is kept, so that a large file does not give thousands.
  void note(bool& given, Index line, std::string_view text);

  const Source& source_;
  Program& program_;
  Notes& notes_;
  bool noted_lost_term_ = false;
  bool noted_moved_side_ = false;
  bool noted_crossing_ = false;
};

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

// This runs a change to a program, and blames a line of the file if it is refused.
template <class Change>
void on_line(const Source& source, Index line, Change change) {
  try {
    change();
  } catch (const Error& error) {
    if (error.code() != SGC_ERROR_ARGUMENT) throw;
    source.reject(line, "{}", error.what());
  }
}

}  // namespace sgc
