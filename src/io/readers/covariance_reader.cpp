// This file reads a table as a covariance matrix, or as observations to make one from.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "io/formats.hpp"
#include "io/readers/cells.hpp"
#include "io/readers/table.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/covariance.hpp"

namespace sgc {
namespace {

// Mirror entries may differ by this much of the largest, as after a computation in single
// precision.
constexpr double table_symmetry_tolerance = 1e-6;

class CovarianceReader {
 public:
  CovarianceReader(const Source& source, Notes& notes)
      : source_(source), cells_(source), table_(find_table(source, cells_)), notes_(notes) {
    limits::check(std::ssize(table_.columns), limits::order,
                  source.name + ": the number of columns");
    const auto point = std::ranges::find_if(table_.rows, &Record::point);
    const auto comma = std::ranges::find_if(table_.rows, &Record::comma);
    if (point != table_.rows.end() && comma != table_.rows.end()) {
      source.reject(comma->line,
                    "a number has a comma, and one on line {} a point, so the decimal mark is "
                    "ambiguous; save the table with one mark, and without marks between thousands",
                    point->line);
    }
    if (comma != table_.rows.end() && std::ranges::none_of(table_.rows, &Record::sure_comma)) {
      notes.push_back(
          fmt::format("the commas in numbers, as on line {}, are read as decimal marks and not as "
                      "parting thousands",
                      comma->line));
    }
    if (const Index line = cells_.commented_row(); line > 0)
      notes.push_back(
          fmt::format("line {} is skipped as a comment, though it looks like a row", line));
    if (const Index line = table_.numeric_title_line; line > 0)
      notes.push_back(
          fmt::format("line {} holds a number, but is read as a title or as names", line));
    if (const Index line = table_.numeric_heading_line; line > 0) {
      notes.push_back(fmt::format("line {} is read as the names of the columns", line));
    }
    if (table_.footer_line > 0) {
      notes.push_back(fmt::format("line {} and any after it are ignored, as a remark or a total",
                                  table_.footer_line));
    }
  }

  Index rows() const { return std::ssize(table_.rows); }
  bool square() const { return table_.rows.size() == table_.columns.size(); }

  NamedMatrix as_matrix() const {
    const Index n = std::ssize(table_.columns);
    if (!square()) {
      source_.reject(table_.rows.back().line,
                     "a matrix must be square, and this has {} rows and {} columns",
                     table_.rows.size(), n);
    }
    const bool upper_only = triangle_is_empty(true);
    const bool lower_only = !upper_only && triangle_is_empty(false);
    const auto given = [&](Index i, Index j) {
      return !(upper_only && i > j) && !(lower_only && i < j);
    };
    // The list grows with the cells that are there, whatever the table's shape promises.
    Vector numbers;
    for (Index i = 0; i < n; ++i) {
      for (Index j = 0; j < n; ++j) {
        numbers.push_back(given(i, j) ? number(i, table_.columns[j]) : 0);
      }
    }
    const double tolerance = table_symmetry_tolerance * max_abs(numbers);
    NamedMatrix result{Matrix(n, n), names(table_.columns)};
    for (Index i = 0; i < n; ++i) {
      for (Index j = 0; j <= i; ++j) {
        const double lower = upper_only ? numbers[j * n + i] : numbers[i * n + j];
        const double upper = lower_only ? lower : numbers[j * n + i];
        if (std::abs(lower - upper) > tolerance) {
          source_.reject(table_.rows[i].line,
                         "the matrix is not symmetric: entry ({}, {}) is {} and entry ({}, {}) is "
                         "{}; if its rows are observations, set the option format to observations",
                         i + 1, j + 1, lower, j + 1, i + 1, upper);
        }
        result.values(j, i) = (lower + upper) / 2;
      }
    }
    mirror(result.values);
    if (result.names.empty()) result.names = table_.row_names;
    return result;
  }

  NamedMatrix as_observations(bool standardise) const {
    const Index count = std::ssize(table_.rows);
    if (count < 2) {
      source_.reject(table_.rows[0].line, "a covariance needs at least two observations");
    }
    std::vector<char> varies(table_.columns.size());
    for (Index i = 0; i < count; ++i) {
      for (std::size_t k = 0; k < varies.size(); ++k) {
        if (number(i, table_.columns[k]) != number(0, table_.columns[k])) varies[k] = 1;
      }
    }
    std::vector<Index> kept;
    std::vector<Index> constant;
    std::vector<Index> counters;
    for (std::size_t k = 0; k < varies.size(); ++k) {
      const Index column = table_.columns[k];
      (varies[k] == 0 ? constant : numbers_the_rows(column) ? counters : kept).push_back(column);
    }
    if (kept.empty())
      source_.reject(table_.rows[0].line, "every column is constant, or numbers the rows");
    note_dropped(table_.text_columns, "text");
    note_dropped(constant, "constant");
    note_dropped(counters, "the numbers of the rows");
    if (looks_like_time(kept[0])) {
      notes_.push_back(
          fmt::format("{} looks like a time, but is read as a variable; with an empty heading it "
                      "would name the rows",
                      table_.describe(kept[0])));
    }
    Matrix observations(std::ssize(kept), count);
    for (Index i = 0; i < count; ++i) {
      for (Index k = 0; k < std::ssize(kept); ++k) observations(k, i) = number(i, kept[k]);
    }
    NamedMatrix result{sample_covariance(std::move(observations), standardise, source_.deadline),
                       names(kept)};
    // Without names, the positions of the loadings would no longer be those of the file.
    for (Index k = 0;
         table_.headings.empty() && kept.back() >= std::ssize(kept) && k < std::ssize(kept); ++k) {
      result.names.push_back(table_.describe(kept[k]));
    }
    return result;
  }

 private:
  // This returns whether a column reads 1, 2, 3, … or 0, 1, 2, …, and either is too long to do so
  // by chance or has a name such as "id".
  bool numbers_the_rows(Index column) const {
    constexpr Index most_by_chance = 4;
    constexpr std::array<std::string_view, 7> names{"id", "index", "row", "no", "no.", "nr", "#"};
    const Index count = std::ssize(table_.rows);
    const bool named = !table_.headings.empty() &&
                       std::ranges::count(names, lower_case(table_.headings[column])) > 0;
    const double first = number(0, column);
    bool counts = (named || count > most_by_chance) && (first == 0 || first == 1);
    for (Index i = 1; counts && i < count; ++i) counts = number(i, column) == first + real(i);
    return counts;
  }

  bool looks_like_time(Index column) const {
    constexpr std::array<std::string_view, 8> names{"date",  "time", "timestamp", "day",
                                                    "month", "year", "datum",     "jahr"};
    return !table_.headings.empty() &&
           std::ranges::count(names, lower_case(table_.headings[column])) > 0;
  }

  bool triangle_is_empty(bool lower) const {
    for (Index i = 0; i < std::ssize(table_.rows); ++i) {
      for (Index j = 0; j < i; ++j) {
        const Cell cell = table_.rows[lower ? i : j].at(table_.columns[lower ? j : i]);
        if (cell == Cell::number || cell == Cell::text) return false;
      }
    }
    return true;
  }

  double number(Index i, Index column) const {
    const Record& row = table_.rows[i];
    const Cell cell = row.at(column);
    if (cell == Cell::number && std::abs(row.values[column]) <= limits::file_magnitude) {
      return row.values[column];
    }
    if (cell == Cell::empty || cell == Cell::missing) {
      source_.reject(row.line, "the cell in {} is missing", table_.describe(column));
    }
    source_.reject(row.line, "the cell in {} is {}, which is {}", table_.describe(column),
                   quote(cells_.words(row)[column]),
                   cell == Cell::text ? "not a number" : "too large");
  }

  std::vector<std::string> names(const std::vector<Index>& columns) const {
    std::vector<std::string> result;
    for (const Index column : columns) {
      if (!table_.headings.empty()) result.push_back(table_.headings[column]);
    }
    return result;
  }

  void note_dropped(const std::vector<Index>& columns, const char* kind) const {
    constexpr std::size_t most_listed = 10;
    if (columns.empty()) return;
    std::string list;
    for (std::size_t k = 0; k < std::min(columns.size(), most_listed); ++k) {
      list += (k == 0 ? "" : ", ") + table_.describe(columns[k]);
    }
    if (columns.size() > most_listed) {
      list += fmt::format(" and {} more", columns.size() - most_listed);
    }
    notes_.push_back(fmt::format("dropped as {}: {}", kind, list));
  }

  const Source& source_;
  Cells cells_;
  Table table_;
  Notes& notes_;
};

}  // namespace

NamedMatrix read_covariance(const Source& source, std::string_view format, bool standardise,
                            Notes& notes) {
  const CovarianceReader reader(source, notes);
  const bool matrix = format == "covariance" || (format == "auto" && reader.square());
  NamedMatrix result = matrix ? reader.as_matrix() : reader.as_observations(standardise);
  if (format == "auto") {
    const std::string reading =
        matrix ? "square, and is read as the covariance matrix"
               : fmt::format("not square, and is read as {} observations", reader.rows());
    notes.push_back(fmt::format("the table is {} of {} variables", reading, result.values.rows()));
  }
  return result;
}

}  // namespace sgc
