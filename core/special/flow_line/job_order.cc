#include "core/special/flow_line/job_order.h"

#include <algorithm>
#include <numeric>
#include <queue>
#include <ranges>

namespace fabsched::special::flow_line {
namespace {

// By rising key, and by index among equals.
JobOrder OrderByKeys(std::span<const double> keys) {
  JobOrder order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int job) { return keys[job]; });
  return order;
}

}  // namespace

JobOrder SlopeOrder(const FlowLine& line) {
  std::vector<double> slopes(line.job_count());
  for (int stage = 0; stage < line.stage_count(); ++stage) {
    for (int job = 0; job < line.job_count(); ++job) {
      slopes[job] += (2 * stage + 1 - line.stage_count()) * line.stages[stage].time[job];
    }
  }
  const FlowLine::Stage& first = line.stages.front();
  const JobOrder by_release = OrderByKeys(line.release);
  auto next = by_release.begin();
  std::priority_queue<std::pair<double, int>> released;
  JobOrder order;
  for (double now = 0; order.size() < by_release.size(); released.pop()) {
    if (released.empty()) now = std::max(now, line.release[*next]);
    for (; next != by_release.end() && line.release[*next] <= now; ++next) {
      released.emplace(slopes[*next], *next);
    }
    order.push_back(released.top().second);
    now += first.time[order.back()] / first.machine_count();
  }
  return order;
}

}  // namespace fabsched::special::flow_line
