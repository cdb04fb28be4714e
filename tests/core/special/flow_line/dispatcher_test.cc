#include "core/special/flow_line/dispatcher.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "gtest/gtest.h"
#include "tests/core/special/flow_line/flow_shops.h"
#include "tests/support/sweep.h"

namespace fabsched::special::flow_line {
namespace {

// First come, first served, by sorting. Gives each stage's machines' ends, in rising order, and
// leaves `order` as the jobs depart from the last.
std::vector<std::vector<double>> PlainEnds(const FlowLine& line, JobOrder& order) {
  std::vector<std::vector<double>> ends;
  std::vector<double> ready = line.release;
  for (const FlowLine::Stage& stage : line.stages) {
    std::vector<double>& free = ends.emplace_back(stage.available);
    for (const int job : order) {
      free[0] = ready[job] = std::max(free[0], ready[job]) + stage.time[job];
      std::ranges::sort(free);
    }
    std::ranges::sort(order, {}, [&](int job) { return std::pair(ready[job], job); });
  }
  return ends;
}

std::vector<std::vector<double>> LaneEnds(const TickLine& ticks, const Dispatcher& dispatcher,
                                          int lane) {
  std::vector<std::vector<double>> ends(ticks.stages.size());
  for (int stage = 0; stage < std::ssize(ends); ++stage) {
    for (const Lanes& end : dispatcher.ends(stage)) {
      ends[stage].push_back(((end.Get(lane) - kLeastOrdered) >> ticks.job_bits) /
                            ticks.ticks_per_time);
    }
  }
  return ends;
}

// Begins a trial with a swap in each lane, and returns the lanes' orders.
std::vector<JobOrder> TrySwaps(Dispatcher& dispatcher, const JobOrder& order, Random& random) {
  std::vector<JobOrder> orders(kLanes, order);
  const int from = random.Below(dispatcher.size());
  dispatcher.BeginTrial(from);
  for (int lane = 0; lane < kLanes; ++lane) {
    const int one = from + random.Below(dispatcher.size() - from);
    const int other = from + random.Below(dispatcher.size() - from);
    std::swap(orders[lane][one], orders[lane][other]);
    dispatcher.Place(lane, one, order[other]);
    dispatcher.Place(lane, other, order[one]);
  }
  return orders;
}

TEST(Dispatcher, AgreesWithSortingInEveryLaneThroughManyChanges) {
  for (uint64_t seed = 0; seed < SweepLength(40); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Problem problem = FlowShop(seed, 2 + random.Below(40), 2 + random.Below(9), 12);
    for (Job& job : problem.jobs) job.release_time = seed % 2 * random.Below(200);
    problem.jobs[0].release_time = 0;
    const FlowLine line = FlowLine::From(Instance::From(problem));
    const TickLine ticks = TickLine::From(line);
    JobOrder order(line.job_count());
    std::iota(order.begin(), order.end(), 0);
    Dispatcher dispatcher(ticks, order);

    for (int trial = 0; trial < 20; ++trial) {
      const std::vector<JobOrder> orders =
          random.Chance(0.8) ? TrySwaps(dispatcher, order, random) : std::vector(kLanes, order);
      dispatcher.RunTrial();
      for (int lane = 0; lane < kLanes; ++lane) {
        JobOrder jobs = orders[lane];
        ASSERT_EQ(LaneEnds(ticks, dispatcher, lane), PlainEnds(line, jobs));
      }
      if (random.Chance(0.5)) continue;
      const int lane = random.Below(kLanes);
      dispatcher.Accept(lane);
      order = orders[lane];
      JobOrder departures = order;
      PlainEnds(line, departures);
      ASSERT_EQ(dispatcher.ArrivalOrder(line.stage_count()), departures);
    }
  }
}

TEST(Dispatcher, WaitsForMachinesThatComeLate) {
  for (uint64_t seed = 0; seed < SweepLength(40); ++seed) {
    Problem problem = FlowShop(seed, 60, 4, 3);
    Random random(seed);
    for (Stage& stage : problem.stages) {
      for (Machine& machine : stage.machines) machine.available_time = random.Below(400);
    }
    FlowLine line = FlowLine::From(Instance::From(problem));
    const TickLine ticks = TickLine::From(line);
    JobOrder order(line.job_count());
    std::iota(order.begin(), order.end(), 0);
    const Dispatcher dispatcher(ticks, order);
    for (FlowLine::Stage& stage : line.stages) std::ranges::sort(stage.available);
    PlainEnds(line, order);
    EXPECT_EQ(dispatcher.ArrivalOrder(line.stage_count()), order) << seed;
  }
}

}  // namespace
}  // namespace fabsched::special::flow_line
