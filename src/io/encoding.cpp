#include <algorithm>
#include <bit>
#include <cstddef>
#include <string>
#include <string_view>

#include "io/source.hpp"

namespace sgc {
namespace {

constexpr char32_t replacement = 0xFFFD;

void append(std::string& text, char32_t code) {
  if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = replacement;
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  const int tails = 1 + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  text.push_back(static_cast<char>((0xFF80 >> tails) | (code >> (6 * tails))));
  for (int k = tails - 1; k >= 0; --k) {
    text.push_back(static_cast<char>(0x80 | ((code >> (6 * k)) & 0x3F)));
  }
}

// This returns the length of the character that the bytes start with, or 0 if they are not UTF-8.
std::size_t character_length(std::string_view bytes) {
  const auto at = [&](std::size_t k) { return static_cast<unsigned char>(bytes[k]); };
  const std::size_t length = std::countl_one(at(0));
  if (length == 0) return 1;
  if (length < 2 || length > 4 || length > bytes.size()) return 0;
  char32_t code = at(0) & (0x7F >> length);
  for (std::size_t tail = 1; tail < length; ++tail) code = code << 6 | (at(tail) & 0x3F);
  std::string again;  // Only the shortest form of a real character is encoded to the same bytes.
  append(again, code);
  return bytes.starts_with(again) ? length : 0;
}

std::string mend_as_windows_1252(std::string_view bytes) {
  constexpr std::u32string_view upper =
      U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::string text;
  while (!bytes.empty()) {
    const std::size_t length = character_length(bytes);
    const char32_t code = static_cast<unsigned char>(bytes[0]);
    text += bytes.substr(0, length);
    if (length == 0) append(text, code < 0xA0 ? upper[code - 0x80] : code);
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

std::string from_wide(std::string_view bytes, std::size_t width, bool big_endian) {
  const auto unit = [&](std::size_t first) {
    char32_t code = 0;
    for (std::size_t k = 0; k < width && first + width <= bytes.size(); ++k) {
      code =
          code << 8 | static_cast<unsigned char>(bytes[first + (big_endian ? k : width - 1 - k)]);
    }
    return code;
  };
  std::string text;
  for (std::size_t k = 0; k < bytes.size(); k += width) {
    char32_t code = unit(k);
    if (code >> 10 == 0x36 && unit(k + width) >> 10 == 0x37) {
      k += width;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit(k) & 0x3FF));
    }
    append(text, code);
  }
  return text;
}

}  // namespace

std::string to_utf8(std::string bytes) {
  const auto zero = [&](std::size_t k) { return k < bytes.size() && bytes[k] == 0; };
  if (zero(0) && zero(1)) {
    bytes = from_wide(bytes, 4, true);
  } else if (zero(2) && zero(3)) {
    bytes = from_wide(bytes, 4, false);
  } else if (bytes.starts_with("\xFE\xFF") || (zero(0) && zero(2))) {
    bytes = from_wide(bytes, 2, true);
  } else if (bytes.starts_with("\xFF\xFE") || (zero(1) && zero(3))) {
    bytes = from_wide(bytes, 2, false);
  }
  if (bytes.starts_with("\uFEFF")) bytes.erase(0, 3);
  if (std::ranges::any_of(bytes, [](char byte) { return (byte & 0x80) != 0; })) {
    bytes = mend_as_windows_1252(bytes);
  }
  return bytes;
}

}  // namespace sgc
