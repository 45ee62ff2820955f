#include "io/readers/cells.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "base/types.hpp"

namespace sgc {
namespace {

// The separator is judged on this many records, spread over the file.
constexpr Index sample_size = 12;

bool is_blank(char letter) { return letter == ' ' || letter == '\t'; }

// This returns the position after the quote that closes the one at `first`, or npos. A doubled
// quote is a letter.
std::size_t closing_quote(std::string_view text, std::size_t first) {
  for (std::size_t k = text.find('"', first + 1); k != std::string_view::npos;
       k = text.find('"', k + 2)) {
    if (k + 1 == text.size() || text[k + 1] != '"') return k + 1;
  }
  return std::string_view::npos;
}

// This calls visit(cell), with outer quotes and blanks removed.
template <class Visit>
void for_each_cell(std::string_view text, char separator, Visit visit) {
  const auto parts = [&](char letter) {
    return separator == ' ' ? is_blank(letter) : letter == separator;
  };
  if (separator == ' ') text = trim(text);
  for (std::size_t first = 0; first <= text.size();) {
    while (first < text.size() && is_blank(text[first]) &&
           (separator == ' ' || !parts(text[first]))) {
      ++first;
    }
    const bool quoted = first < text.size() && text[first] == '"';
    std::size_t end = quoted ? std::min(closing_quote(text, first), text.size()) : first;
    while (end < text.size() && !parts(text[end])) ++end;
    std::string_view cell = trim(text.substr(first, end - first));
    if (quoted && cell.size() > 1 && cell.back() == '"') {
      cell = trim(cell.substr(1, cell.size() - 2));
    }
    visit(cell);
    first = end + 1;
  }
}

bool stands_for_missing(std::string_view cell) {
  constexpr std::array<std::string_view, 11> marks{"na", "n/a", "#n/a", "<na>",    "null", "none",
                                                   "?",  ".",   "-",    "missing", "nan"};
  return cell.size() <= 7 && std::ranges::count(marks, lower_case(cell)) > 0;
}

void parse_cells(Record& record, char separator) {
  std::string copy;
  for_each_cell(record.text, separator, [&](std::string_view cell) {
    std::optional<double> value = parse_real(cell);
    record.point |= value && cell.find('.') != std::string_view::npos;
    if (const auto comma = value ? std::string_view::npos : cell.find(',');
        comma != std::string_view::npos) {
      copy = cell;
      copy[comma] = '.';
      value = parse_real(copy);
      record.comma |= value.has_value();
    }
    Cell kind = value && !std::isnan(*value) ? Cell::number : Cell::text;
    if (kind == Cell::text && (value || stands_for_missing(cell))) kind = Cell::missing;
    record.cells.push_back(cell.empty() ? Cell::empty : kind);
    record.values.push_back(value.value_or(0));
  });
}

// This returns the separator that leaves most numbers and least text. Ties go to the earlier one.
char find_separator(std::span<const Record> records) {
  char best = ',';
  double best_score = -infinity;
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    double score = 0;
    bool splits = false;
    const Index stride = std::ssize(records) / sample_size + 1;
    for (Index k = std::ssize(records) - 1; k >= 0; k -= stride) {
      Record trial{0, records[k].text, {}, {}};
      parse_cells(trial, separator);
      const auto numbers = real(std::ranges::count(trial.cells, Cell::number));
      if (numbers == 0) continue;
      score +=
          numbers - 0.4 * std::min(real(std::ranges::count(trial.cells, Cell::text)), numbers + 1);
      splits |= trial.cells.size() > 1;
    }
    if (!splits || score <= best_score) continue;
    best = separator;
    best_score = score;
  }
  return best;
}

// A record ends at a line end, unless that is inside a quoted cell.
std::size_t record_end(const Source& source, std::size_t first, Index line) {
  const std::string_view text = source.text;
  std::size_t end = std::min(text.find('\n', first), text.size());
  for (std::size_t k = first; (k = text.substr(0, end).find('"', k)) != std::string_view::npos;) {
    if (k > first && std::string_view(",;\t|").find(text[k - 1]) == std::string_view::npos) {
      ++k;
      continue;
    }
    k = closing_quote(text, k);
    if (k == std::string_view::npos) source.reject(line, "a quote is opened and never closed");
    if (k > end) end = std::min(text.find('\n', k), text.size());
  }
  return end;
}

}  // namespace

Cells::Cells(const Source& source) {
  const std::string_view text = source.text;
  Index line = 1;
  for (std::size_t first = 0; first < text.size();) {
    const std::string_view start = text.substr(first, 4);
    const bool comment = (start[0] == '#' || start[0] == '%') && start != "#N/A";
    const std::size_t end =
        comment ? std::min(text.find('\n', first), text.size()) : record_end(source, first, line);
    const std::string_view record = text.substr(first, end - first);
    if (!comment && !trim(record).empty()) records_.push_back({line, record, {}, {}});
    line += 1 + std::ranges::count(record, '\n');
    first = end + 1;
  }
  separator_ = find_separator(records_);
  for (Record& record : records_) {
    source.deadline.insist();
    parse_cells(record, separator_);
  }
}

std::vector<std::string> Cells::words(const Record& record) const {
  std::vector<std::string> words;
  for_each_cell(record.text, separator_, [&](std::string_view cell) {
    std::string& word = words.emplace_back();
    for (std::size_t k = 0; k < cell.size(); k += cell.substr(k).starts_with("\"\"") ? 2 : 1) {
      word += cell[k];
    }
  });
  return words;
}

}  // namespace sgc
