// A file that appears whole or not at all.
#pragma once

#include <fmt/format.h>

#include <string>

namespace sgc {

// Text goes to a temporary file beside the target, which `commit` renames. A device or a pipe
// cannot be replaced, and is written directly.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  template <class... Args>
  void print(fmt::format_string<Args...> text, Args&&... args) {
    fmt::format_to(fmt::appender(buffer_), text, std::forward<Args>(args)...);
    if (buffer_.size() > buffered_bytes) flush();
  }

  void commit();

 private:
  static constexpr std::size_t buffered_bytes = 1 << 18;

  void flush();
  void check(bool succeeded) const;

  std::string path_, target_, temporary_;
  fmt::memory_buffer buffer_;
  int descriptor_ = -1;
};

}  // namespace sgc
