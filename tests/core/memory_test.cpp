// The memory check reads the limits of control groups, here from a tree that the test makes.
#include "base/memory.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <limits>
#include <string>

namespace {

class Cgroups : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(mount_); }

  void write(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories((mount_ / name).parent_path());
    std::ofstream(mount_ / name) << text << '\n';
  }
  double limit(const std::string& membership) const {
    write("membership", membership);
    return sgc::cgroup_limit(mount_ / "membership", mount_);
  }

  const std::filesystem::path mount_ = testing::TempDir() + "cgroups-" + std::to_string(getpid());
};

TEST_F(Cgroups, TheLeastLimitOnTheWayToTheRootBinds) {
  write("slurm/memory.max", "9000");
  write("slurm/job:7/memory.max", "4000");
  write("slurm/job:7/step/memory.max", "max");
  write("other/memory.max", "1");
  EXPECT_EQ(limit("0::/slurm/job:7/step"), 4000);
  EXPECT_EQ(limit("0::/"), std::numeric_limits<double>::infinity());
  write("memory.max", "3000");
  EXPECT_EQ(limit("0::/not/mounted/here"), 3000);
}

TEST_F(Cgroups, VersionOneHasItsLimitUnderTheMemoryController) {
  write("memory/memory.limit_in_bytes", "9223372036854771712");
  write("memory/slurm/job/memory.limit_in_bytes", "5000");
  write("memory/other/memory.limit_in_bytes", "1");
  EXPECT_EQ(limit("5:cpu,cpuacct:/other\n4:memory:/slurm/job/task"), 5000);
}

}  // namespace
