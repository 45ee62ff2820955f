// The readers of LP, MPS, .nl and QPLIB files share these rules for sums and for crossed sides.
#pragma once

#include <cmath>
#include <optional>
#include <string_view>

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
