// A source is the text of an input file, whatever its compression, encoding and line ends.
#pragma once

#include <string>
#include <utility>

#include "base/deadline.hpp"
#include "base/error.hpp"
#include "base/types.hpp"

namespace sgc {

// The line 0 stands for the whole file.
inline std::string line_prefix(Index line) {
  return line > 0 ? fmt::format("line {}: ", line) : "";
}

struct Source {
  std::string name;
  std::string text;  // The text is in UTF-8, and its lines end in \n.
  const Deadline& deadline;
  bool is_binary = false;  // The text is then the bytes of a binary .nl file.

  // This reports a broken file.
  template <class... Args>
  [[noreturn]] void reject(Index line, fmt::format_string<Args...> cause, Args&&... args) const {
    fail(SGC_ERROR_FORMAT, "{}: {}{}", name, line_prefix(line),
         fmt::format(cause, std::forward<Args>(args)...));
  }
};

// The path "-" is standard input. An empty file is an error.
Source read_source(const std::string& path, const Deadline& deadline, bool may_be_binary = false);
Source decode_source(std::string name, std::string bytes, const Deadline& deadline,
                     bool may_be_binary = false);

// This returns any bytes as UTF-8: UTF-16 and UTF-32 are known by their mark or their zeros, and
// bytes that are not valid UTF-8 are taken as Windows-1252.
std::string to_utf8(std::string bytes);

}  // namespace sgc
