// Large allocations are announced, so that running out of memory can say how much and what for.
#pragma once

#include <new>
#include <string>
#include <string_view>

namespace sgc {

struct MemoryNeed {
  double bytes = 0;
  std::string_view purpose{};  // This static text is the subject of "needs about 3 GB".

  // This fails if the process cannot have that much. The kernel would grant it, and end the host
  // later.
  void check() const;
  bool fits() const;
  // The kernel takes about this long to hand the memory over, page by page.
  double seconds() const { return 1e-9 * bytes; }
  [[noreturn]] void fail() const;
};

// This returns the least memory limit of the control groups, of version 1 or 2, that the file
// `membership` lists under this mount point.
double cgroup_limit(const std::string& membership, const std::string& mount);

template <class Work>
auto with_memory(MemoryNeed need, Work work) {
  need.check();
  try {
    return work();
  } catch (const std::bad_alloc&) {
    need.fail();
  }
}

}  // namespace sgc
