// This file tells the numbers of a table apart from its titles, its names and its columns of text.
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
  std::vector<Index> columns;       // These columns hold numbers.
  std::vector<Index> text_columns;  // These columns hold text, or the rows' names under a heading.
  std::vector<std::string> headings;  // Every column has a heading, or none has.
  std::vector<std::string> row_names;
  Index numeric_heading_line = 0;  // This line, unless it is 0, has names that look like numbers.
  Index numeric_title_line = 0;    // A title or a heading with a number among its text stands here.
  Index footer_line = 0;           // This line, unless it is 0, has a closing remark or total.

  // This gives a text such as column 2 ("width").
  std::string describe(Index column) const;
};

Table find_table(const Source& source, const Cells& cells);

}  // namespace sgc
