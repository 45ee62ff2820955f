#include "io/readers/table.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "io/source.hpp"

namespace sgc {
namespace {

using Records = std::span<const Record>;

// Only a square table needs the names of its rows, and none that is allowed has this many.
constexpr std::size_t most_named_rows = 20'000;
// A row's name is looked for within this many letters, so that a long row is not split again.
constexpr std::size_t longest_row_name = 500;
// A row of whole numbers must count up for this long to pass for names.
constexpr std::size_t least_counting_names = 5;

Index count(const Record& record, Cell kind) { return std::ranges::count(record.cells, kind); }

// This returns the kind of cell that each column mostly holds. Gaps do not count, so that they are
// reported later as missing.
std::vector<Cell> column_kinds(Records rows) {
  std::vector<Index> lead;
  std::vector<Cell> kinds;
  for (const Record& row : rows) {
    lead.resize(std::max(lead.size(), row.cells.size()));
    kinds.resize(lead.size(), Cell::empty);
    for (std::size_t k = 0; k < row.cells.size(); ++k) {
      if (row.cells[k] == Cell::empty) continue;
      if (row.cells[k] != Cell::missing) lead[k] += row.cells[k] == Cell::number ? 1 : -1;
      kinds[k] = lead[k] >= 0 ? Cell::number : Cell::text;
    }
  }
  return kinds;
}

// A title or a heading has text where the table has numbers, or fills few of those columns.
bool is_preamble(const Record& record, const std::vector<Cell>& kinds) {
  Index lead = 0;
  for (std::size_t k = 0; k < record.cells.size(); ++k) {
    if (kinds[k] == Cell::number && record.cells[k] == Cell::number) ++lead;
    if (kinds[k] == Cell::number && record.cells[k] == Cell::text) --lead;
  }
  return lead <= 0 && count(record, Cell::text) > 0;
}

// This returns whether the cells from `first` on read 0, 1, 2, … or 1, 2, 3, …, as default names
// do.
bool counts_up(const std::vector<std::string>& words, std::size_t first, Index start) {
  for (std::size_t k = first; k < words.size(); ++k) {
    if (words[k] != std::to_string(start + k - first)) return false;
  }
  return words.size() > first + 1;
}

std::vector<std::string> first_cells(const Cells& cells, Records rows) {
  std::vector<std::string> words;
  for (Record row : rows.first(std::min<std::size_t>(rows.size(), most_named_rows))) {
    row.text = row.text.substr(0, longest_row_name);
    words.push_back(cells.words(row)[0]);
  }
  return words;
}

// Names that are numbers give themselves away by an empty corner, by counting from 0, or by
// standing down the side as well.
bool is_numeric_heading(const Cells& cells, Records rows, const std::vector<Cell>& kinds) {
  if (rows.size() < 2) return false;
  const std::vector<std::string> words = cells.words(rows[0]);
  const std::vector<std::string> side = first_cells(cells, rows.subspan(1));
  // Among whole numbers, a short row such as 0, 1, 2 is more likely to be data.
  const bool unlike_data = words.size() >= least_counting_names || rows[1].point || rows[1].comma;
  const bool corner = words[0].empty();
  const bool repeated = std::ranges::equal(std::span(words).subspan(1), side);
  if (corner) {
    return kinds[0] == Cell::text || repeated || counts_up(words, 1, 0) || counts_up(side, 0, 0);
  }
  if (words.size() + 1 == rows[1].cells.size() && (words == side || counts_up(words, 0, 0))) {
    return true;
  }
  return (repeated && rows[0].cells[0] == Cell::text) ||
         (unlike_data &&
          (counts_up(words, 0, 0) || (counts_up(words, 0, 1) && words.size() == side.size())));
}

// A spreadsheet's last row of totals is no observation.
bool is_summary(const Cells& cells, const Record& record) {
  constexpr std::array<std::string_view, 9> labels{
      "total", "totals", "total:", "grand total", "sum", "summe", "gesamt", "mean", "average"};
  const auto first =
      std::ranges::find_if(record.cells, [](Cell cell) { return cell != Cell::empty; });
  return first != record.cells.end() && *first == Cell::text &&
         std::ranges::count(labels, lower_case(cells.words(record)[first - record.cells.begin()])) >
             0;
}

// Units stand below the names, and repeat or come in brackets.
bool is_units(const Cells& cells, const Record& record) {
  std::vector<std::string> words = cells.words(record);
  std::erase(words, "");
  std::ranges::sort(words);
  return std::ranges::adjacent_find(words) != words.end() || words[0].starts_with('(') ||
         words.back().starts_with('[');
}

Index filled(const Record& record) { return std::ssize(record.cells) - count(record, Cell::empty); }

// This returns the rows from the first of numbers to the last.
Records find_body(const Source& source, const Cells& cells, Table& table) {
  const Records all = cells.records();
  const auto has_number = [](const Record& record) { return count(record, Cell::number) > 0; };
  Records rows(std::ranges::find_if(all, has_number), all.end());
  if (rows.empty()) {
    source.reject(all.empty() ? 1 : all.back().line, "the file ends without a row of numbers");
  }
  while (!has_number(rows.back()) && filled(rows.back()) <= 1 &&
         count(rows.back(), Cell::missing) == 0) {
    if (filled(rows.back()) == 1) table.footer_line = rows.back().line;
    rows = rows.first(rows.size() - 1);
  }
  const std::vector<Cell> kinds = column_kinds(rows);
  while (rows.size() > 1 && (filled(rows[0]) == 0 || is_preamble(rows[0], kinds))) {
    if (table.numeric_title_line == 0) table.numeric_title_line = rows[0].line;
    rows = rows.subspan(1);
  }
  // In a square table, such a label names a variable.
  const bool square = std::ssize(rows) == std::ranges::count(kinds, Cell::number);
  if (rows.size() > 2 && !square && is_summary(cells, rows.back())) {
    table.footer_line = rows.back().line;
    do {
      rows = rows.first(rows.size() - 1);
    } while (rows.size() > 1 && filled(rows.back()) == 0);
  }
  return rows;
}

// This returns the row of text just above the body, if it is wide enough to name the columns.
const Record* find_heading(const Cells& cells, Records rows) {
  Records above(cells.records().data(), rows.data());
  while (!above.empty() && filled(above.back()) == 0) above = above.first(above.size() - 1);
  if (above.empty()) return nullptr;
  const Record* heading = &above.back();
  if (above.size() > 1 && filled(heading[-1]) >= std::max<Index>(filled(*heading), 2) &&
      is_units(cells, *heading)) {
    --heading;
  }
  // The column of row names may go without a name of its own.
  const Index numeric = std::ranges::count(column_kinds(rows), Cell::number);
  const bool may_be_short = numeric > 2 || heading->cells[0] == Cell::empty;
  return filled(*heading) >= numeric - (may_be_short ? 1 : 0) ? heading : nullptr;
}

// This puts the columns of a matrix in the order of its rows, where their names differ only in
// order.
void follow_row_names(Table& table) {
  std::map<std::string_view, Index> by_name;
  for (const Index column : table.columns) by_name[table.headings[column]] = column;
  std::vector<Index> ordered;
  for (const std::string& name : table.row_names) {
    const auto node = by_name.extract(name);
    if (node.empty()) return;
    ordered.push_back(node.mapped());
  }
  table.columns = std::move(ordered);
}

std::vector<std::string> column_cells(const Cells& cells, Records rows, Index column) {
  std::vector<std::string> words;
  for (const Record& row : rows) {
    std::vector<std::string> all = cells.words(row);
    words.push_back(column < std::ssize(all) ? std::move(all[column]) : "");
  }
  return words;
}

// In a square table, a lone column of text names the rows wherever it stands.
void find_late_row_names(const Cells& cells, Table& table) {
  if (!table.row_names.empty() || table.text_columns.size() != 1 ||
      table.rows.size() != table.columns.size()) {
    return;
  }
  table.row_names = column_cells(cells, table.rows, table.text_columns[0]);
}

}  // namespace

std::string Table::describe(Index column) const {
  const bool named = column < std::ssize(headings) && !headings[column].empty();
  return fmt::format("column {}{}", column + 1, named ? " (" + quote(headings[column]) + ")" : "");
}

Table find_table(const Source& source, const Cells& cells) {
  Table table;
  Records rows = find_body(source, cells, table);
  std::vector<Cell> kinds = column_kinds(rows);
  const Record* heading = find_heading(cells, rows);
  if (heading == nullptr && is_numeric_heading(cells, rows, kinds)) {
    heading = rows.data();
    table.numeric_heading_line = heading->line;
    rows = rows.subspan(1);
    kinds = column_kinds(rows);
  }
  table.rows = rows;

  const auto used = [](Cell kind) { return kind != Cell::empty; };
  const Index first = std::ranges::find_if(kinds, used) - kinds.begin();
  const Index width = kinds.rend() - std::find_if(kinds.rbegin(), kinds.rend(), used);
  if (width == 0) source.reject(rows[0].line, "there are no numbers below the heading");
  if (heading != nullptr) table.headings = cells.words(*heading);
  // R leaves the corner out altogether. Elsewhere a short heading means that a row is too long.
  if (std::ssize(table.headings) == width - 1 && heading != nullptr &&
      rows[0].at(width - 1) != Cell::empty) {
    table.headings.insert(table.headings.begin(), "");
  }
  const std::vector<std::string> side = first_cells(cells, rows);
  bool has_row_names = kinds[first] == Cell::text;
  if (heading != nullptr) {
    const auto beyond = std::ranges::find_if(rows, [&](const Record& row) {
      return std::ssize(table.headings) < width && row.at(width - 1) != Cell::empty;
    });
    if (beyond != rows.end()) {
      source.reject(beyond->line, "this row has {} cells, and the heading {}", width,
                    table.headings.size());
    }
    has_row_names |= table.headings[first].empty() || table.headings[first] == "Unnamed: 0" ||
                     std::ranges::equal(std::span(table.headings).subspan(1), side);
  } else {
    has_row_names |=
        width == std::ssize(rows) + 1 && (counts_up(side, 0, 0) || counts_up(side, 0, 1));
  }
  if (has_row_names && first == 0) table.row_names = side;
  const auto named = [&](Index k) {
    return k < std::ssize(table.headings) && !table.headings[k].empty();
  };
  if (has_row_names && named(first)) table.text_columns.push_back(first);
  for (Index k = first + (has_row_names ? 1 : 0); k < width; ++k) {
    if (kinds[k] == Cell::text) table.text_columns.push_back(k);
    if (kinds[k] == Cell::number || (kinds[k] == Cell::empty && named(k))) {
      table.columns.push_back(k);
    }
  }
  if (table.columns.empty()) source.reject(rows[0].line, "there is no column of numbers");
  find_late_row_names(cells, table);
  if (table.row_names.size() == table.columns.size() && heading != nullptr) follow_row_names(table);
  return table;
}

}  // namespace sgc
