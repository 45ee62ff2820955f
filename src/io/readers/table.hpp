// This file defines the numbers of a table, told apart from its titles, its names and its columns
// of text.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/types.hpp"
#include "io/readers/cells.hpp"
#include "io/source.hpp"

namespace sgc {

struct Table {
  std::span<const Record> rows;
  std::vector<Index> columns;         // those of numbers
  std::vector<Index> text_columns;    // apart from the rows' names
  std::vector<std::string> headings;  // of every column, or of none
  std::vector<std::string> row_names;
  Index numeric_heading_line = 0;  // of names that look like numbers, if there are such
  Index footer_line = 0;           // of a closing remark or total, if there is one

  // This gives a text such as column 2 ("width").
  std::string describe(Index column) const;
};

Table find_table(const Source& source, const Cells& cells);

}  // namespace sgc
