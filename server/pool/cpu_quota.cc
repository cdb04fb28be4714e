#include "server/pool/cpu_quota.h"

#include <sched.h>

#include <algorithm>
#include <fstream>
#include <string>
#include <thread>
#include <vector>

#include "absl/strings/str_split.h"

namespace fabsched::server {
namespace {

namespace fs = std::filesystem;

// "No quota" is "max" in version 2, which does not read as a number, and -1 in version 1.
std::optional<double> QuotaOfGroup(const fs::path& group) {
  double quota = 0;
  double period = 0;
  if (std::ifstream version2(group / "cpu.max"); version2) {
    version2 >> quota >> period;
  } else {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return quota / period;
}

// The folders of the process's CPU cgroups and their ancestors. Some may not exist: a container
// often has its own group mounted at the top, whatever its path on the host.
std::vector<fs::path> CpuGroups(const fs::path& root) {
  std::vector<fs::path> groups;
  std::ifstream memberships(root / "proc/self/cgroup");
  for (std::string line; std::getline(memberships, line);) {
    // As in "4:cpu,cpuacct:/a/b" for version 1, and "0::/a/b" for version 2.
    const std::vector<std::string> fields = absl::StrSplit(line, absl::MaxSplits(':', 2));
    if (fields.size() != 3) continue;
    const std::vector<std::string> controllers = absl::StrSplit(fields[1], ',');
    const bool version1 = std::ranges::count(controllers, "cpu") > 0;
    if (!version1 && !fields[1].empty()) continue;
    groups.push_back(root / (version1 ? "sys/fs/cgroup/cpu" : "sys/fs/cgroup"));
    for (const fs::path& name : fs::path(fields[2]).relative_path()) {
      groups.push_back(groups.back() / name);
    }
  }
  return groups;
}

int AffinityCpus() {
  cpu_set_t cpus;
  if (sched_getaffinity(0, sizeof(cpus), &cpus) == 0) return CPU_COUNT(&cpus);
  return static_cast<int>(std::thread::hardware_concurrency());
}

}  // namespace

std::optional<double> CpuQuota(const fs::path& root) {
  std::optional<double> tightest;
  for (const fs::path& group : CpuGroups(root)) {
    const std::optional<double> quota = QuotaOfGroup(group);
    if (quota && (!tightest || *quota < *tightest)) tightest = quota;
  }
  return tightest;
}

int UsableCpus(std::optional<double> quota) {
  const double cpus = AffinityCpus();
  return std::max(1, static_cast<int>(std::min(cpus, quota.value_or(cpus))));
}

}  // namespace fabsched::server
