#include "base/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/types.hpp"

namespace sgc {
namespace {

// A need below this is not checked, since asking the system would cost more than it is worth.
constexpr double least_checked_bytes = 1e8;

// This returns the least of the machine's memory, the process's limit and its container's.
double available_bytes() {
  double bytes = real(sysconf(_SC_PHYS_PAGES)) * real(sysconf(_SC_PAGESIZE));
  if (!(bytes > 0)) bytes = infinity;
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
    bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  }
  bytes = std::min(bytes, cgroup_limit("/proc/self/cgroup", "/sys/fs/cgroup"));
  return bytes;
}

std::string in_words(double bytes) {
  if (bytes >= 1e9) return fmt::format("{:.1f} GB", bytes / 1e9);
  return fmt::format("{:.0f} MB", std::max(bytes / 1e6, 1.0));
}

}  // namespace

// Each line of the membership is "number:controllers:path", and version 2 names no controller. A
// limit binds every group below it, so each group on the way to the root is read.
double cgroup_limit(const std::string& membership, const std::string& mount) {
  double least = infinity;
  const auto read_upwards = [&](const std::string& root, std::string path, const char* name) {
    for (;; path.erase(path.rfind('/'))) {
      // A group without a limit has "max" here, or a number past any machine's memory.
      if (double bytes = 0; std::ifstream(root + path + "/" + name) >> bytes)
        least = std::min(least, bytes);
      if (path.find('/') == std::string::npos) return;
    }
  };
  read_upwards(mount, "", "memory.max");
  std::ifstream file(membership);
  for (std::string line; std::getline(file, line);) {
    const std::vector<std::string_view> fields = split(line, ':');
    if (fields.size() < 3) continue;
    const std::string path = line.substr(fields[2].data() - line.data());
    if (fields[1].empty()) read_upwards(mount, path, "memory.max");
    if (std::ranges::count(split(fields[1], ','), "memory") > 0)
      read_upwards(mount + "/memory", path, "memory.limit_in_bytes");
  }
  return least;
}

void MemoryNeed::check() const {
  if (bytes < least_checked_bytes) return;
  if (const double available = available_bytes(); bytes > available) {
    sgc::fail(SGC_ERROR_MEMORY, "out of memory: {} needs about {}, and this process can have {}",
              purpose, in_words(bytes), in_words(available));
  }
}

bool MemoryNeed::fits() const { return bytes < least_checked_bytes || bytes <= available_bytes(); }

void MemoryNeed::fail() const {
  sgc::fail(SGC_ERROR_MEMORY, "out of memory: {} needs about {}", purpose, in_words(bytes));
}

}  // namespace sgc
