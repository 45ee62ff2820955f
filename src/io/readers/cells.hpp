// This file splits delimited text into rows of cells. The separator and the decimal mark are found
// from the text.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/types.hpp"
#include "io/source.hpp"

namespace sgc {

enum class Cell : std::uint8_t { empty, missing, text, number };

struct Record {
  Index line;
  std::string_view text;
  std::vector<Cell> cells;
  Vector values;
  // These say whether a number in the record has a decimal point, or a decimal comma.
  bool point = false;
  bool comma = false;
  bool sure_comma =
      false;  // A decimal comma in it could not part thousands, as that of 1,200 could.

  Cell at(Index column) const { return column < std::ssize(cells) ? cells[column] : Cell::empty; }
};

class Cells {
 public:
  // This leaves out blank lines and those that start with # or %.
  explicit Cells(const Source& source);

  std::span<const Record> records() const { return records_; }
  // This returns the first line that was left out though it looks like a row of the table, or 0.
  Index commented_row() const { return commented_row_; }
  // This returns the cells of a record as text, without their quotes.
  std::vector<std::string> words(const Record& record) const;

 private:
  char separator_ = ',';  // A space stands for any run of white space.
  std::vector<Record> records_;
  Index commented_row_ = 0;
};

}  // namespace sgc
