#include "io/scanner.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "base/types.hpp"

namespace sgc {
namespace {

// A line with more letters than this is worth a look at the clock.
constexpr std::size_t long_line = 4096;

}  // namespace

Scanner::Scanner(const Source& source, std::string_view punctuation, std::string_view comments)
    : source_(source), comments_(comments), unread_(source.text) {
  for (const std::string_view letters : {punctuation, std::string_view(" \t\v\f")}) {
    for (const char letter : letters) parts_[static_cast<unsigned char>(letter)] = true;
  }
}

bool Scanner::next_line() {
  rest_ = {};
  while (!unread_.empty()) {
    const std::size_t end = std::min(unread_.find('\n'), unread_.size());
    rest_ = unread_.substr(0, end);
    unread_.remove_prefix(std::min(end + 1, unread_.size()));
    source_.deadline.insist_now_and_then(++line_);
    if (end > long_line) source_.deadline.insist();
    if (!peek().empty()) return true;
  }
  return false;
}

void Scanner::expect_line(std::string_view what) {
  if (!next_line()) reject("the file ends before {}", what);
}

std::string_view Scanner::peek() {
  const auto parts = [&](std::size_t k) { return parts_[static_cast<unsigned char>(rest_[k])]; };
  while (!rest_.empty() && parts(0)) rest_.remove_prefix(1);
  if (!rest_.empty() && comments_.find(rest_[0]) != std::string_view::npos) rest_ = {};
  std::size_t length = 0;
  while (length < rest_.size() && !parts(length)) ++length;
  return rest_.substr(0, length);
}

std::string_view Scanner::word() {
  const std::string_view found = peek();
  rest_.remove_prefix(found.size());
  return found;
}

double Scanner::any_number(std::string_view what) {
  const std::string_view text = word();
  if (text.empty()) reject("{} is missing", what);
  const double value = parse_real(text).value_or(not_a_number);
  if (!std::isfinite(value)) reject("{} is {}, which is not a finite number", what, quote(text));
  return value;
}

double Scanner::number(std::string_view what) {
  const double value = any_number(what);
  if (std::abs(value) > limits::file_magnitude) {
    reject("{} is {}, past the limit of {}", what, value, limits::file_magnitude);
  }
  return value;
}

double Scanner::whole_number(std::string_view what) {
  const double value = any_number(what);
  if (value != std::floor(value)) reject("{} is {}, which is not a whole number", what, value);
  return value;
}

Index Scanner::integer(std::string_view what, Index least, Index most) {
  const double value = whole_number(what);
  if (value < real(least) || value > real(most)) {
    reject("{} is {}, outside the range {} to {}", what, value, least, most);
  }
  return static_cast<Index>(value);
}

void Scanner::check_limit(double count, Index limit, std::string_view what) const {
  if (count <= real(limit)) return;
  fail(SGC_ERROR_LIMIT, "{}: {} is {}, past the limit of {}", place(), what, count, limit);
}

Index Scanner::size(std::string_view what, Index least, Index limit) {
  const double value = whole_number(what);
  check_limit(std::abs(value), limit, what);
  if (value < real(least)) reject("{} is {}; it must be at least {}", what, value, least);
  return static_cast<Index>(value);
}

void Scanner::end_line() {
  if (const std::string_view extra = peek(); !extra.empty()) {
    reject("{} follows where the line should end", quote(extra));
  }
}

}  // namespace sgc
