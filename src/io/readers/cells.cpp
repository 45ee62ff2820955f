#include "io/readers/cells.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <initializer_list>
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
// A cell of text counts this much against a separator, where a number counts 1 for it.
constexpr double text_penalty = 0.4;
constexpr std::size_t group_digits = 3;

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

// This removes the first of these signs that stands before or after a number.
bool remove_any(std::string& text, std::initializer_list<std::string_view> marks) {
  return std::ranges::any_of(marks, [&](std::string_view mark) {
    const std::size_t place = text.find(mark);
    const bool at_end =
        place == 0 || place + mark.size() == text.size() || (place == 1 && text[0] == '-');
    if (place == std::string::npos || !at_end) return false;
    text = std::string(trim(text.erase(place, mark.size())));
    return true;
  });
}

// This removes a mark that parts the whole number into thousands. It returns false if there is
// none, or if a lone point or comma could as well be the decimal mark.
bool ungroup(std::string& text, std::string_view mark) {
  const auto digits_from = [&](std::size_t first) {
    return std::min(text.find_first_not_of("0123456789", first), text.size()) - first;
  };
  std::size_t end = text.starts_with('-') ? 1 : 0;
  if (digits_from(end) == 0 || digits_from(end) > group_digits || text[end] == '0') return false;
  end += digits_from(end);
  std::string plain = text.substr(0, end);
  int groups = 0;
  for (; text.compare(end, mark.size(), mark) == 0; end += mark.size() + group_digits, ++groups) {
    if (digits_from(end + mark.size()) != group_digits) return false;
    plain += text.substr(end + mark.size(), group_digits);
  }
  const bool has_fraction = end < text.size() && (text[end] == '.' || text[end] == ',');
  if (groups == 0 || (groups == 1 && !has_fraction && (mark == "." || mark == ","))) return false;
  text = plain + text.substr(end);
  return true;
}

// This reads a number as a spreadsheet shows it, such as 1,5 or $1,200.50 or 3.5%.
std::optional<double> parse_shown(std::string_view cell, Record& record) {
  if (cell.find_first_of("0123456789") == std::string_view::npos) return std::nullopt;
  std::string text(cell);
  const bool percent = text.ends_with('%') && remove_any(text, {"%"});
  remove_any(text, {"$", "€", "£", "¥"});
  const bool by_commas = ungroup(text, ",");
  const bool by_points = ungroup(text, ".");
  for (const std::string_view mark : {" ", "'", "\u00a0", "\u202f"}) ungroup(text, mark);
  const bool point = by_commas || text.find('.') != std::string::npos;
  const std::size_t comma = text.find(',');
  if (comma != std::string::npos) text[comma] = '.';
  const std::optional<double> value = parse_real(text);
  if (!value) return std::nullopt;
  record.point |= point;
  record.comma |= by_points || comma != std::string::npos;
  if (comma != std::string::npos)
    record.sure_comma |=
        text.size() != comma + 1 + group_digits || std::abs(*value) < 1 || std::abs(*value) >= 1000;
  record.sure_comma |= by_points;
  return percent ? *value / 100 : *value;
}

void parse_cells(Record& record, char separator) {
  for_each_cell(record.text, separator, [&](std::string_view cell) {
    std::optional<double> value = parse_real(cell);
    record.point |= value && cell.find('.') != std::string_view::npos;
    if (!value) value = parse_shown(cell, record);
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
      score += numbers - text_penalty * std::min(real(std::ranges::count(trial.cells, Cell::text)),
                                                 numbers + 1);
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
  std::vector<Record> comments;
  Index line = 1;
  for (std::size_t first = 0; first < text.size();) {
    const std::string_view start = text.substr(first, 4);
    const bool comment = (start[0] == '#' || start[0] == '%') && start != "#N/A";
    const std::size_t end =
        comment ? std::min(text.find('\n', first), text.size()) : record_end(source, first, line);
    const std::string_view record = text.substr(first, end - first);
    if (!comment && !trim(record).empty()) records_.push_back({line, record, {}, {}});
    if (comment && !records_.empty()) comments.push_back({line, record, {}, {}});
    line += 1 + std::ranges::count(record, '\n');
    first = end + 1;
  }
  separator_ = find_separator(records_);
  for (Record& record : records_) {
    source.deadline.insist();
    parse_cells(record, separator_);
  }
  for (Record& comment : comments) {
    parse_cells(comment, separator_);
    if (comment.cells.size() != records_.back().cells.size() ||
        std::ranges::count(comment.cells, Cell::number) == 0)
      continue;
    commented_row_ = comment.line;
    break;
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
