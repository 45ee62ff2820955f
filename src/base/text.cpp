#include "base/text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <limits>
#include <system_error>

namespace sgc {

std::optional<double> parse_real(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  double value = 0;
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  if (error == std::errc::invalid_argument) return std::nullopt;
  if (end != last) {
    if (*end != 'D' && *end != 'd') return std::nullopt;
    if (std::count(text.begin(), text.end(), *end) > 1) return std::nullopt;
    std::string standard(text);
    standard[end - text.data()] = 'e';
    return parse_real(standard);
  }
  if (error != std::errc::result_out_of_range) return value;
  long double wide = 0;
  if (std::from_chars(text.data(), last, wide).ec != std::errc{}) {
    const std::size_t mark = text.find_first_of("eE");
    const bool vanishes =
        mark < std::numeric_limits<long double>::max_exponent10 && text[mark + 1] == '-';
    return vanishes ? std::optional(0.0) : std::nullopt;
  }
  return std::abs(wide) < 1 ? 0.0 : std::copysign(infinity, text[0] == '-' ? -1.0 : 1.0);
}

std::optional<Index> parse_integer(std::string_view text) {
  Index whole = 0;
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, whole);
  if (error == std::errc{} && end == last && whole != std::numeric_limits<Index>::min()) {
    return whole;
  }
  const auto value = parse_real(text);
  if (!value || !(std::abs(*value) < 0x1p63) || *value != std::floor(*value)) return std::nullopt;
  return static_cast<Index>(*value);
}

std::string_view trim(std::string_view text) {
  const auto blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  while (!text.empty() && blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::string plain_name(std::string_view path) {
  std::string name = lower_case(path);
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  return name;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (auto end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(trim(text.substr(0, end)));
    text.remove_prefix(end + 1);
  }
  parts.push_back(trim(text));
  return parts;
}

bool add_once(std::vector<std::string>& list, std::string_view text) {
  if (std::ranges::count(list, text) > 0) return false;
  list.emplace_back(text);
  return true;
}

std::string quote(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 40);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
  return "'" + shown + (length < text.size() ? "...'" : "'");
}

}  // namespace sgc
