#include "server/pool/cpu_quota.h"

#include "gtest/gtest.h"
#include "tests/server/support/scratch_folder.h"

namespace fabsched::server {
namespace {

TEST(CpuQuota, IsTheTightestOfAVersion2GroupAndItsAncestors) {
  const ScratchFolder root;
  root.Write("proc/self/cgroup", "0::/pods/one/server\n");
  root.Write("sys/fs/cgroup/pods/one/server/cpu.max", "max 100000\n");
  EXPECT_EQ(CpuQuota(root.path()), std::nullopt);
  root.Write("sys/fs/cgroup/pods/one/cpu.max", "400000 100000\n");
  root.Write("sys/fs/cgroup/pods/cpu.max", "125000 50000\n");
  root.Write("sys/fs/cgroup/pods/other/cpu.max", "1000 100000\n");
  EXPECT_EQ(CpuQuota(root.path()), 2.5);
}

TEST(CpuQuota, IsFoundInAVersion1ContainerThatSeesOnlyItsOwnGroup) {
  const ScratchFolder root;
  root.Write("proc/self/cgroup", "5:cpuset:/a\n4:cpu,cpuacct:/docker/abc\n0::/\n");
  root.Write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  root.Write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(CpuQuota(root.path()), std::nullopt);
  root.Write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "300000\n");
  EXPECT_EQ(CpuQuota(root.path()), 3);
}

TEST(CpuQuota, IsAbsentWithoutCgroups) {
  EXPECT_EQ(CpuQuota(ScratchFolder().path()), std::nullopt);
}

TEST(UsableCpus, RoundTheQuotaDownToAtLeastOneAndAtMostTheMachine) {
  EXPECT_EQ(UsableCpus(0.25), 1);
  EXPECT_EQ(UsableCpus(1.9), 1);
  EXPECT_EQ(UsableCpus(1e12), UsableCpus(std::nullopt));
}

}  // namespace
}  // namespace fabsched::server
