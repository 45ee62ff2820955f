// This file defines a file that appears whole or not at all.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

struct z_stream_s;

namespace sgc {

// Text goes to a temporary file beside the target, which `commit` renames. A device, a pipe, a link
// to nothing and the file behind a standard stream must not be replaced, and are written directly.
// A name that ends in ".gz" gets gzip data.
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

  struct EndStream {
    void operator()(z_stream_s* stream) const;
  };

  void flush(bool last = false);
  void write_bytes(std::string_view bytes) const;
  void check(bool succeeded) const;

  std::string path_, target_, temporary_;
  fmt::memory_buffer buffer_;
  std::unique_ptr<z_stream_s, EndStream> compressor_;
  int descriptor_ = -1;
};

}  // namespace sgc
