#include "core/bound/instant/queueing_bound.h"

#include <algorithm>
#include <queue>
#include <utility>
#include <vector>

#include "core/bound/instant/throughput.h"
#include "core/bound/rounding.h"

namespace fabsched {
namespace {

// A step as a divisible amount of work, whose job's delay cost is at least a straight line.
struct Flow {
  const LeastStep* step;
  double volume;
  double slope;
  double left = 0;
  double mean_time = 0;  // Of its work.

  double job_end() const { return mean_time + step->duration / 2 + step->tail; }
};

// Always works on the flow with the most slope for its volume, which makes the sum of the slopes
// times the mean times least. The flows are by rising head.
void RunDensestFirst(std::vector<Flow>& flows, Throughput& throughput) {
  throughput.Rewind();
  std::priority_queue<std::pair<double, int>> waiting;
  double time = 0;
  for (int next = 0; next < std::ssize(flows) || !waiting.empty();) {
    if (waiting.empty()) time = std::max(time, flows[next].step->head);
    for (; next < std::ssize(flows) && flows[next].step->head <= time; ++next) {
      flows[next].left = (1 - kRoundingMargin) * flows[next].volume;
      flows[next].mean_time = 0;
      waiting.emplace(flows[next].slope / flows[next].volume, -next);
    }
    Flow& flow = flows[-waiting.top().second];
    const Throughput::Stretch stretch = throughput.Work(
        time, flow.left, next < std::ssize(flows) ? flows[next].step->head : kNever);
    flow.mean_time += stretch.work / flow.volume * (time + stretch.end) / 2;
    flow.left -= stretch.work;
    time = stretch.end;
    if (flow.left <= 0) waiting.pop();
  }
}

// A job that comes back to the stage has an equal part of its delay cost at each visit.
double SlopeAt(const JobsAlone& alone, const LeastStep& step, double end) {
  if (end < alone.end(step.job)) return 0;
  const Objective& weights = alone.instance().objective;
  const Route& route = alone.instance().routes[step.job];
  const double slope = weights.flow_time + (end >= route.due_time ? weights.tardiness : 0) +
                       (end >= route.deadline ? weights.weighted_overrun : 0);
  return route.weight * slope / step.visits;
}

// The highest line of the flow's slope that is nowhere above the delay cost, at the job's end.
double CostOnLine(const JobsAlone& alone, const Flow& flow) {
  const int job = flow.step->job;
  const double sure_end = (1 - kRoundingMargin) * flow.job_end() - alone.instance().clock_noise;
  const auto through = [&](double end) {
    return alone.DelayCost(job, end) / flow.step->visits + flow.slope * (sure_end - end);
  };
  const Route& route = alone.instance().routes[job];
  double cost = through(alone.end(job));
  for (const double bend : {route.due_time, route.deadline}) {
    if (bend > alone.end(job) && bend < kNever) cost = std::min(cost, through(bend));
  }
  return cost;
}

}  // namespace

double QueueingCost(const JobsAlone& alone, const Pool& pool) {
  const Objective& weights = alone.instance().objective;
  if (weights.flow_time == 0 && weights.tardiness == 0 && weights.weighted_overrun == 0) return 0;
  std::vector<Flow> flows;
  for (const LeastStep& step : pool.steps) {
    const Flow flow = {&step, step.share * step.work, SlopeAt(alone, step, kMaxTime)};
    if (flow.volume > 0 && flow.slope > 0) flows.push_back(flow);
  }
  std::ranges::stable_sort(flows, {}, [](const Flow& flow) { return flow.step->head; });

  // Any slopes give a bound. Each round moves them towards those at which the jobs ended.
  const int rounds = flows.size() <= 1000 ? 4 : 2;
  Throughput throughput(alone.instance(), pool);
  double best = 0;
  for (int round = 0; round < rounds; ++round) {
    RunDensestFirst(flows, throughput);
    double cost = 0;
    for (Flow& flow : flows) {
      cost += CostOnLine(alone, flow);
      flow.slope += (SlopeAt(alone, *flow.step, flow.job_end()) - flow.slope) / (round + 1);
    }
    best = std::max(best, cost);
  }
  return best;
}

}  // namespace fabsched
