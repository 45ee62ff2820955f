#include "io/readers/lp_tokens.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <string_view>
#include <system_error>

#include "base/text.hpp"
#include "base/types.hpp"

namespace sgc {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool is_space(char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }

bool ends_name(char letter) {
  static constexpr auto table = [] {
    std::array<bool, 256> ends{};
    for (const unsigned char one : std::string_view(" \t\n\v\f\r+-*^<>=:[]\\")) ends[one] = true;
    return ends;
  }();
  return table[static_cast<unsigned char>(letter)];
}

}  // namespace

std::string_view lp_word(std::string_view text) {
  const auto ends_word = [](char letter) { return is_space(letter) || letter == '\\'; };
  return text.substr(0, std::ranges::find_if(text, ends_word) - text.begin());
}

bool starts_lp_number(std::string_view text) {
  if (text.starts_with('.')) text.remove_prefix(1);
  return !text.empty() && is_digit(text[0]);
}

std::size_t lp_name_length(std::string_view text) {
  std::size_t length = 0;
  Index depth = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const char letter = text[k];
    if (letter == '[' && k > 0) {
      ++depth;
    } else if (depth == 0 ? ends_name(letter)
                          : is_space(letter) || letter == '*' || letter == '^') {
      break;
    } else if (letter == ']') {
      --depth;
    }
    if (depth == 0) length = k + 1;
  }
  return length;
}

void LpTokens::reject(std::string_view cause) const { source_->reject(token_.line, "{}", cause); }

void LpTokens::expected(std::string_view what) const {
  if (token_.kind == LpToken::Kind::end)
    source_->reject(token_.line, "the file ends where {} should follow", what);
  source_->reject(token_.line, "expected {}, and found {}", what, quote(token_.text));
}

bool LpToken::is_word(std::string_view lower) const {
  return is_name() && text.size() == lower.size() && lower_case(text) == lower;
}

void LpTokens::skip_blanks() {
  token_.starts_line = unread_.size() == source_->text.size();
  while (!unread_.empty() && (is_space(unread_[0]) || unread_[0] == '\\')) {
    if (unread_[0] == '\n' && unread_.size() > 1) {
      token_.starts_line = true;
      source_->deadline.insist_now_and_then(++token_.line);
    }
    unread_.remove_prefix(unread_[0] == '\\' ? std::min(unread_.find('\n'), unread_.size()) : 1);
  }
}

// This measures a word that is one name whatever it holds, or gives 0. Such a word is a label that
// starts a line, as in c-1:, or is among the whole names. One of those may have a power or a weight
// after it.
std::size_t LpTokens::whole_name_length() const {
  if (unread_.empty() ||
      (!token_.starts_line && (names_->empty() || !is_space(*(unread_.data() - 1)))))
    return 0;
  const std::string_view word = lp_word(unread_);
  if (token_.starts_line && word.ends_with(':') && word.find_first_of(":=") == word.size() - 1)
    return word.size() - 1;
  if (names_->contains(word)) return word.size();
  const std::string_view stem =
      word.substr(0, word.ends_with("^2") ? word.size() - 2 : word.rfind(':'));
  return names_->contains(stem) ? stem.size() : 0;
}

std::size_t LpTokens::read_number() {
  const auto [end, error] =
      std::from_chars(unread_.data(), unread_.data() + unread_.size(), token_.value);
  const std::size_t length = end - unread_.data();
  if (error != std::errc{}) token_.value = parse_real(unread_.substr(0, length)).value_or(infinity);
  // Text such as 1,5 or 1.2.3 would otherwise pass for a number and a name.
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
  } else if (const std::size_t whole = whole_name_length(); whole > 0) {
    token_.kind = name;
    length = whole;
  } else if (starts_lp_number(unread_)) {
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
    length = lp_name_length(unread_);
  }
  token_.text = unread_.substr(0, length);
  unread_.remove_prefix(length);
}

}  // namespace sgc
