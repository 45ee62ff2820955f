#include "io/readers/nl_fields.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>

#include "base/error.hpp"
#include "base/text.hpp"

namespace sgc {

void NlFields::use_binary(bool big_endian) {
  binary_ = true;
  big_endian_ = big_endian;
}

void NlFields::refuse(const std::string& cause) const {
  if (!binary_) source_.reject(line_, "{}", cause);
  fail(SGC_ERROR_FORMAT, "{}: byte {}: {}", source_.name, source_.text.size() - unread_.size(),
       cause);
}

bool NlFields::has_field() {
  unread_.remove_prefix(std::min(unread_.find_first_not_of(" \t\r"), unread_.size()));
  return !unread_.empty() && unread_[0] != '\n' && unread_[0] != '#';
}

bool NlFields::at_end() {
  while (!binary_ && !has_field() && !unread_.empty()) end_record();
  return unread_.empty();
}

void NlFields::end_record() {
  source_.deadline.insist_now_and_then(++records_);
  if (binary_) return;
  if (has_field()) reject("{} follows the last field of this line", quote(word()));
  const std::size_t end = unread_.find('\n');
  unread_.remove_prefix(end == std::string_view::npos ? unread_.size() : end + 1);
  line_ += unread_.empty() ? 0 : 1;
}

std::string_view NlFields::take(Index count) {
  if (count < 0 || count > bytes_left()) reject("the file is cut short");
  const std::string_view taken = unread_.substr(0, count);
  unread_.remove_prefix(count);
  return taken;
}

std::string_view NlFields::word() {
  if (!has_field())
    reject("{}", unread_.empty() ? "the file is cut short" : "this line lacks a field");
  return take(static_cast<Index>(std::min(unread_.find_first_of(" \t\r\n#"), unread_.size())));
}

std::uint64_t NlFields::bits(int bytes) {
  const std::string_view raw = take(bytes);
  std::uint64_t value = 0;
  for (int k = 0; k < bytes; ++k)
    value = value << 8 | static_cast<unsigned char>(raw[big_endian_ ? k : bytes - 1 - k]);
  return value;
}

char NlFields::letter() {
  if (at_end()) reject("the file is cut short");
  return take(1)[0];
}

Index NlFields::integer(int bytes) {
  if (binary_) return static_cast<Index>(bits(bytes) << (64 - 8 * bytes)) >> (64 - 8 * bytes);
  const std::string_view text = word();
  const std::optional<Index> value = parse_integer(text);
  if (!value) reject("{} is not a whole number", quote(text));
  return *value;
}

Index NlFields::index(Index end, std::string_view what) {
  const Index value = integer();
  if (value < 0 || value >= end) reject("{} is {}, and must be from 0 to {}", what, value, end - 1);
  return value;
}

double NlFields::number() {
  const std::string_view text = binary_ ? "NaN" : word();
  const double value =
      binary_ ? std::bit_cast<double>(bits(8)) : parse_real(text).value_or(not_a_number);
  if (std::isnan(value)) reject("{} is not a number", quote(text));
  return value;
}

std::string_view NlFields::name() { return binary_ ? take(integer()) : word(); }

}  // namespace sgc
