#include "io/readers/mps_lines.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "io/readers/program_filler.hpp"

namespace sgc {

bool MpsLines::next() {
  fields_.clear();
  while (fields_.empty() && !unread_.empty()) {
    const std::string_view text = unread_.substr(0, unread_.find('\n'));
    unread_.remove_prefix(std::min(text.size() + 1, unread_.size()));
    source_.deadline.insist_now_and_then(++line_);
    if (text.starts_with('*')) continue;
    indented_ = text.starts_with(' ') || text.starts_with('\t');
    if (fixed_ && indented_) {
      const std::string_view fault = split_by_position(text);
      if (fault.empty()) continue;
      // The reader decides whether an indented line with a star is a comment.
      if (!trim(text).starts_with('*')) reject("{}", fault);
      fields_.clear();
    }
    split_by_blanks(text);
  }
  return !fields_.empty();
}

// A dollar sign where a third or a fifth field would stand starts a remark.
void MpsLines::split_by_blanks(std::string_view text) {
  for (text = trim(text); !text.empty(); text = trim(text.substr(fields_.back().size()))) {
    const std::string_view field = text.substr(0, text.find_first_of(" \t"));
    if (field == "$" && fields_.size() >= 2) return;
    fields_.push_back(field);
  }
}

std::string_view MpsLines::split_by_position(std::string_view text) {
  constexpr std::pair<std::size_t, std::size_t> places[] = {{1, 3},   {4, 12},  {14, 22},
                                                            {24, 36}, {39, 47}, {49, 61}};
  const auto part = [&](std::size_t first, std::size_t last) {
    return first < text.size() ? trim(text.substr(first, last - first)) : "";
  };
  std::size_t done = 0;
  for (const auto& [first, last] : places) {
    if (!part(done, first).empty()) return "there is text between the fields of the fixed form";
    if (part(first, last).starts_with('$') && (first == 14 || first == 39)) return {};
    if (!part(first, last).empty()) fields_.push_back(part(first, last));
    done = last;
  }
  const std::string_view rest = part(done, 72);
  if (rest.empty() || rest.starts_with('$') || rest.starts_with('*')) return {};
  return "there is text after the fields of the fixed form";
}

double MpsLines::bound(std::size_t field) const {
  const double value = parse_real(fields_[field]).value_or(not_a_number);
  if (std::isnan(value)) reject("{} is not a number", quote(fields_[field]));
  return as_bound(value);
}

double MpsLines::number(std::size_t field) const {
  const double value = parse_real(fields_[field]).value_or(not_a_number);
  if (!std::isfinite(value)) reject("{} is not a finite number", quote(fields_[field]));
  if (std::abs(value) > limits::file_magnitude)
    reject("{} is past the limit of {}", value, limits::file_magnitude);
  return value;
}

}  // namespace sgc
