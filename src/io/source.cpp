#include "io/source.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <new>
#include <string_view>
#include <system_error>
#include <utility>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"

namespace sgc {
namespace {

constexpr std::size_t chunk = 1 << 15;
// A gzipped text is stored before it has been measured, up to this many bytes.
constexpr Index unmeasured_bytes = 1 << 24;

class Input {
 public:
  explicit Input(const std::string& path)
      : owned_(path != "-"),
        descriptor_(owned_ ? open(path.c_str(), O_RDONLY | O_CLOEXEC) : STDIN_FILENO) {}
  ~Input() {
    if (owned_ && descriptor_ >= 0) close(descriptor_);
  }
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  int descriptor() const { return descriptor_; }

 private:
  bool owned_;
  int descriptor_;
};

void check_size(const std::string& name, Index size) {
  limits::check(size, limits::file_bytes, name + ": the size in bytes");
}

void reserve_text(std::string& text, Index size) {
  with_memory({real(size), "the text of the file"}, [&] { text.reserve(size); });
}

std::string read_bytes(const std::string& path, const std::string& name, const Deadline& deadline) {
  const auto failure = [&] {
    const std::string cause = std::generic_category().message(errno);
    fail(SGC_ERROR_IO, "cannot read {}: {}", name, cause);
  };
  const Input input(path);
  struct stat status {};
  if (input.descriptor() < 0 || fstat(input.descriptor(), &status) != 0) failure();
  check_size(name, status.st_size);
  std::string bytes;
  reserve_text(bytes, status.st_size + Index{chunk});
  while (true) {
    deadline.insist();
    pollfd wait{input.descriptor(), POLLIN, 0};
    if (poll(&wait, 1, 100) <= 0) continue;  // A silent pipe must not outlast the deadline.
    const std::size_t size = bytes.size();
    bytes.resize(size + chunk);
    const ssize_t count = read(input.descriptor(), &bytes[size], chunk);
    if (count < 0 && errno != EINTR && errno != EAGAIN) failure();
    bytes.resize(size + std::max<ssize_t>(count, 0));
    check_size(name, std::ssize(bytes));
    if (count == 0) return bytes;
  }
}

bool is_binary_nl(std::string_view bytes) {
  return bytes.starts_with('b') && bytes.find_first_of("0123456789 \t\n", 1) == 1 &&
         bytes.find('\0') != std::string_view::npos;
}

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

// This returns the decompressed size, and appends the text to `result` for as long as that fits in
// `room`.
Index inflate_all(const std::string& name, std::string_view bytes, std::string& result, Index room,
                  const Deadline& deadline) {
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> guard(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  std::string buffer(chunk, 0);
  for (Index size = 0;;) {
    deadline.insist();
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = chunk;
    const int code = inflate(&stream, Z_NO_FLUSH);
    if (code == Z_MEM_ERROR) throw std::bad_alloc();
    if (code != Z_OK && code != Z_STREAM_END) {
      fail(SGC_ERROR_FORMAT, "{}: the gzip data are {}", name,
           code == Z_BUF_ERROR ? "cut short" : "corrupt");
    }
    size += static_cast<Index>(chunk - stream.avail_out);
    check_size(name, size);
    if (size <= room) result.append(buffer, 0, chunk - stream.avail_out);
    if (code != Z_STREAM_END) continue;
    const std::string_view rest = bytes.substr(bytes.size() - stream.avail_in);
    if (rest.find_first_not_of('\0') == std::string_view::npos) return size;
    inflateReset(&stream);  // Several gzip files may be concatenated.
  }
}

// A long text is measured first, so that a small file cannot claim much memory before it is
// refused.
std::string decompress(const std::string& name, std::string_view bytes, const Deadline& deadline) {
  std::string text;
  const Index size = inflate_all(name, bytes, text, unmeasured_bytes, deadline);
  if (size <= unmeasured_bytes) return text;
  text.clear();
  reserve_text(text, size);
  inflate_all(name, bytes, text, size, deadline);
  return text;
}

// This makes every line end \n, and mends what word processors and spreadsheets put for a minus
// sign and a space.
void normalise(std::string& text) {
  if (text.find('\r') == std::string::npos && text.find('\xe2') == std::string::npos &&
      text.find('\xc2') == std::string::npos) {
    return;
  }
  constexpr std::pair<std::string_view, char> replacements[] = {
      {"\r\r\n", '\n'}, {"\r\n", '\n'}, {"\r", '\n'}, {"\u2212", '-'}, {"\u00a0", ' '}};
  std::size_t kept = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    char letter = text[k];
    for (const auto& [from, to] : replacements) {
      if (letter != from[0] || !std::string_view(text).substr(k).starts_with(from)) continue;
      letter = to;
      k += from.size() - 1;
    }
    text[kept++] = letter;
  }
  text.resize(kept);
}

}  // namespace

Source decode_source(std::string name, std::string bytes, const Deadline& deadline,
                     bool may_be_binary) {
  if (is_gzip(bytes)) bytes = decompress(name, bytes, deadline);
  if (may_be_binary && is_binary_nl(bytes))
    return {std::move(name), std::move(bytes), deadline, true};
  if (bytes.starts_with("PK\3\4")) {
    fail(SGC_ERROR_FORMAT, "{}: this is a zip archive or a spreadsheet; save it as text", name);
  }
  Source source{std::move(name), to_utf8(std::move(bytes)), deadline};
  std::string& text = source.text;
  normalise(text);
  if (text.ends_with('\x1a')) text.pop_back();  // DOS marks the end of a file with this byte.
  if (text.find_first_not_of(" \t\n") == std::string::npos) {
    fail(SGC_ERROR_FORMAT, "{}: the file is empty", source.name);
  }
  if (const auto zero = text.find('\0'); zero != std::string::npos) {
    source.reject(1 + std::ranges::count(std::string_view(text).substr(0, zero), '\n'),
                  "this is binary data, not text");
  }
  return source;
}

Source read_source(const std::string& path, const Deadline& deadline, bool may_be_binary) {
  const std::string name = path == "-" ? "standard input" : path;
  return decode_source(name, read_bytes(path, name, deadline), deadline, may_be_binary);
}

}  // namespace sgc
