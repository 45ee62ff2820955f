#include "io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <climits>
#include <system_error>

#include "base/error.hpp"

namespace sgc {

OutputFile::OutputFile(std::string path) : path_(std::move(path)), target_(path_) {
  static std::atomic<unsigned> counter = 0;
  struct stat status {};
  const bool exists = stat(path_.c_str(), &status) == 0;
  if (exists && !S_ISREG(status.st_mode)) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    check(descriptor_ >= 0);
    return;
  }
  check(!exists || access(path_.c_str(), W_OK) == 0);
  std::array<char, PATH_MAX> resolved{};
  if (exists && realpath(path_.c_str(), resolved.data()) != nullptr) target_ = resolved.data();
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

void OutputFile::flush() {
  for (std::size_t done = 0; done < buffer_.size();) {
    const ssize_t count = write(descriptor_, buffer_.data() + done, buffer_.size() - done);
    check(count >= 0 || errno == EINTR);
    done += std::max<ssize_t>(count, 0);
  }
  buffer_.clear();
}

void OutputFile::commit() {
  flush();
  if (!temporary_.empty()) check(fsync(descriptor_) == 0);
  check(close(std::exchange(descriptor_, -1)) == 0);
  if (!temporary_.empty()) check(rename(temporary_.c_str(), target_.c_str()) == 0);
  temporary_.clear();
}

}  // namespace sgc
