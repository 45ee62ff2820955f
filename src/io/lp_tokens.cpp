#include "io/lp_tokens.hpp"

#include <charconv>

#include "base/text.hpp"

namespace sgc {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool is_space(char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }

bool ends_name(char letter) {
  return is_space(letter) ||
         std::string_view("+-*^<>=:[]\\").find(letter) != std::string_view::npos;
}

}  // namespace

bool LpToken::is_word(std::string_view lower) const {
  return is_name() && text.size() == lower.size() && lower_case(text) == lower;
}

void LpTokens::skip_blanks() {
  token_.starts_line = unread_.size() == source_->text.size();
  while (!unread_.empty() && (is_space(unread_[0]) || unread_[0] == '\\')) {
    if (unread_[0] == '\n' && unread_.size() > 1) {
      token_.starts_line = true;
      if (++token_.line % 4096 == 0) source_->deadline.insist();
    }
    unread_.remove_prefix(unread_[0] == '\\' ? std::min(unread_.find('\n'), unread_.size()) : 1);
  }
}

// A name may carry subscripts in brackets, as in x[1,-2].
std::size_t LpTokens::name_length() const {
  std::size_t length = 0;
  while (length < unread_.size()) {
    if (unread_[length] == '[') {
      const std::size_t close = unread_.find_first_of("[] \t\n*^", length + 1);
      if (close == std::string_view::npos || unread_[close] != ']') break;
      length = close;
    } else if (ends_name(unread_[length])) {
      break;
    }
    ++length;
  }
  return length;
}

std::size_t LpTokens::read_number() {
  const auto [end, error] =
      std::from_chars(unread_.data(), unread_.data() + unread_.size(), token_.value);
  const std::size_t length = end - unread_.data();
  if (error != std::errc{}) token_.value = parse_real(unread_.substr(0, length)).value_or(infinity);
  // Such as 1,5 or 1.2.3, which would otherwise pass for a number and a name.
  if (length + 1 < unread_.size() && (*end == ',' || *end == '.') && is_digit(end[1])) {
    source_->reject(token_.line, "{} is not a number; the decimal mark is a point",
                    quote(unread_.substr(0, length + 2)));
  }
  return length;
}

void LpTokens::advance() {
  using enum LpToken::Kind;
  const bool after_bracket = token_.is("]");
  skip_blanks();
  const char first = unread_.empty() ? '\0' : unread_[0];
  const char second = unread_.size() > 1 ? unread_[1] : '\0';
  std::size_t length = 1;
  token_.kind = symbol;
  if (unread_.empty()) {
    token_.kind = end;
    length = 0;
  } else if (is_digit(first) || (first == '.' && is_digit(second))) {
    token_.kind = number;
    length = read_number();
  } else if (first == '<' || first == '>' || first == '=') {
    token_.kind = relation;
    length = second == '=' || (first == '=' && (second == '<' || second == '>')) ? 2 : 1;
    const char direction = first == '=' && length == 2 ? second : first;
    token_.value = direction == '<' ? -1 : direction == '>' ? 1 : 0;
  } else if (first == '-' && second == '>') {
    length = 2;
  } else if (!ends_name(first) && !(first == '/' && after_bracket)) {
    token_.kind = name;
    length = name_length();
  }
  token_.text = unread_.substr(0, length);
  unread_.remove_prefix(length);
}

}  // namespace sgc
