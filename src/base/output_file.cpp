#include "base/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <climits>
#include <new>
#include <string_view>
#include <system_error>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"

namespace sgc {
namespace {

// This returns the descriptor of the standard output or error that goes to this file, or −1.
int standard_stream_of(const struct stat& file) {
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat status {};
    if (fstat(stream, &status) == 0 && status.st_dev == file.st_dev && status.st_ino == file.st_ino)
      return stream;
  }
  return -1;
}

bool is_link(const std::string& path) {
  struct stat status {};
  return lstat(path.c_str(), &status) == 0 && S_ISLNK(status.st_mode);
}

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)), target_(path_) {
  static std::atomic<unsigned> counter = 0;
  if (plain_name(path_).size() < path_.size()) {
    compressor_.reset(new z_stream{});
    if (deflateInit2(compressor_.get(), Z_DEFAULT_COMPRESSION, Z_DEFLATED, 16 + MAX_WBITS, 8,
                     Z_DEFAULT_STRATEGY) != Z_OK)
      throw std::bad_alloc();
  }
  struct stat status {};
  const bool exists = stat(path_.c_str(), &status) == 0;
  std::array<char, PATH_MAX> resolved{};
  const bool is_resolved = exists && realpath(path_.c_str(), resolved.data()) != nullptr;
  const int stream = exists && S_ISREG(status.st_mode) ? standard_stream_of(status) : -1;
  if (stream >= 0 || (exists && !S_ISREG(status.st_mode)) || (!is_resolved && is_link(path_))) {
    descriptor_ = stream >= 0 ? fcntl(stream, F_DUPFD_CLOEXEC, 0)
                              : open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    check(descriptor_ >= 0);
    return;
  }
  check(!exists || access(path_.c_str(), W_OK) == 0);
  if (is_resolved) target_ = resolved.data();
  do {
    temporary_ = fmt::format("{}.{}-{}.part", target_, getpid(), counter++);
    descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                       exists ? status.st_mode & 0777 : 0666);
  } while (descriptor_ < 0 && errno == EEXIST);
  check(descriptor_ >= 0);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::check(bool succeeded) const {
  if (succeeded) return;
  const std::string cause = std::generic_category().message(errno);
  fail(SGC_ERROR_IO, "cannot write {}: {}", path_, cause);
}

void OutputFile::EndStream::operator()(z_stream* stream) const {
  deflateEnd(stream);
  delete stream;
}

void OutputFile::write_bytes(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor_, bytes.data(), bytes.size());
    check(count >= 0 || errno == EINTR);
    bytes.remove_prefix(std::max<ssize_t>(count, 0));
  }
}

void OutputFile::flush(bool last) {
  if (compressor_) {
    compressor_->next_in = reinterpret_cast<const Bytef*>(buffer_.data());
    compressor_->avail_in = static_cast<uInt>(buffer_.size());
    std::array<char, 1 << 14> packed{};
    do {
      compressor_->next_out = reinterpret_cast<Bytef*>(packed.data());
      compressor_->avail_out = packed.size();
      deflate(compressor_.get(), last ? Z_FINISH : Z_NO_FLUSH);
      write_bytes({packed.data(), packed.size() - compressor_->avail_out});
    } while (compressor_->avail_out == 0);
  } else {
    write_bytes({buffer_.data(), buffer_.size()});
  }
  buffer_.clear();
}

void OutputFile::commit() {
  flush(true);
  if (!temporary_.empty()) check(fsync(descriptor_) == 0);
  check(close(std::exchange(descriptor_, -1)) == 0);
  if (!temporary_.empty()) check(rename(temporary_.c_str(), target_.c_str()) == 0);
  temporary_.clear();
}

}  // namespace sgc
