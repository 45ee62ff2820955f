#include "base/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "base/error.hpp"
#include "base/types.hpp"

namespace sgc {
namespace {

// Asking the system costs more than a need below this is likely to.
constexpr double least_checked_bytes = 1e8;

// The least of the machine's memory, the process's limit and its container's.
double available_bytes() {
  double bytes = real(sysconf(_SC_PHYS_PAGES)) * real(sysconf(_SC_PAGESIZE));
  if (!(bytes > 0)) bytes = infinity;
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
    bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  }
  Index container = 0;
  if (std::ifstream("/sys/fs/cgroup/memory.max") >> container) {
    bytes = std::min(bytes, real(container));
  }
  return bytes;
}

std::string in_words(double bytes) {
  if (bytes >= 1e9) return fmt::format("{:.1f} GB", bytes / 1e9);
  return fmt::format("{:.0f} MB", std::max(bytes / 1e6, 1.0));
}

}  // namespace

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
