#include "core/special/flow_line/job_order.h"

#include <algorithm>
#include <numeric>
#include <queue>
#include <ranges>

namespace fabsched::special::flow_line {
namespace {

// By job: when it starts the first stage.
std::vector<double> FirstStarts(const FlowLine& line, const StageSequences& sequences) {
  const FlowLine::Stage& stage = line.stages.front();
  std::vector<double> starts(line.job_count());
  for (int machine = 0; machine < stage.machine_count(); ++machine) {
    double free = stage.available[machine];
    for (const int job : sequences[machine]) {
      starts[job] = std::max(free, line.release[job]);
      free = starts[job] + stage.time[job];
    }
  }
  return starts;
}

// By job: the work that follows it on its machine of the last stage.
std::vector<double> LastTails(const FlowLine& line, const StageSequences& sequences) {
  std::vector<double> tails(line.job_count());
  for (const JobOrder& jobs : sequences) {
    double tail = 0;
    for (const int job : jobs | std::views::reverse) {
      tails[job] = tail;
      tail += line.stages.back().time[job];
    }
  }
  return tails;
}

}  // namespace

JobOrder OrderByKeys(std::span<const double> keys) {
  JobOrder order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int job) { return keys[job]; });
  return order;
}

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

JobOrder OrderOf(const TwoWayLine& lines, const LineSequences& sequences) {
  const std::vector<double> starts = FirstStarts(lines.line, sequences.front());
  const std::vector<double> tails = LastTails(lines.line, sequences.back());
  std::vector<double> middles(starts.size());
  std::ranges::transform(starts, tails, middles.begin(), std::minus());
  JobOrder order = OrderByKeys(middles);
  const auto split = order.begin() + SplitOrder::FrontSize(lines);
  std::ranges::stable_sort(order.begin(), split, {}, [&](int job) { return starts[job]; });
  std::ranges::stable_sort(split, order.end(), {}, [&](int job) { return -tails[job]; });
  return order;
}

}  // namespace fabsched::special::flow_line
