#pragma once

#include <filesystem>
#include <optional>

namespace fabsched::server {

// The tightest CPU quota of this process's cgroup (version 1 or 2) and its ancestors, in CPUs.
// `root` is where /proc and /sys are.
std::optional<double> CpuQuota(const std::filesystem::path& root = "/");

// How many workers can run at once, given the CPU affinity and the quota. The quota is rounded
// down: a process that exceeds it is frozen for the rest of each period, deadlines or not.
int UsableCpus(std::optional<double> quota = CpuQuota());

}  // namespace fabsched::server
