// This file defines the fields of an AMPL .nl file. Its header is text, and the rest is text or
// binary.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "base/types.hpp"
#include "io/source.hpp"

namespace sgc {

// A record is a line of the text form. The binary form has nothing between records.
class NlFields {
 public:
  explicit NlFields(const Source& source) : source_(source), unread_(source.text) {}

  // From here on the fields are binary.
  void use_binary(bool big_endian);
  bool at_end();
  // This tells whether the line of text has another field.
  bool has_field();
  void end_record();

  char letter();
  // In the binary form, the integer takes this many bytes.
  Index integer(int bytes = 4);
  // An index must be at least 0, and below `end`.
  Index index(Index end, std::string_view what);
  // A number may be infinite, and is never NaN.
  double number();
  std::string_view name();
  Index bytes_left() const { return std::ssize(unread_); }
  // The line is 0 in the binary form.
  Index line() const { return binary_ ? 0 : line_; }

  template <class... Args>
  [[noreturn]] void reject(fmt::format_string<Args...> cause, Args&&... args) const {
    refuse(fmt::format(cause, std::forward<Args>(args)...));
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const;
  std::string_view take(Index count);
  std::string_view word();
  std::uint64_t bits(int bytes);

  const Source& source_;
  std::string_view unread_;
  Index line_ = 1;
  Index records_ = 0;
  bool binary_ = false;
  bool big_endian_ = false;
};

}  // namespace sgc
