// The search on floors where something has gone wrong, or nothing can be spared.
#include <algorithm>
#include <array>
#include <string>

#include "absl/strings/str_cat.h"
#include "core/model/random.h"
#include "core/solver.h"
#include "gtest/gtest.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

// A bench that feeds two furnaces, each for three lots.
Problem BenchAndFurnaces() {
  return {.stages = {{.capacity = 75, .machines = {{.id = "W1"}}},
                     {.capacity = 75,
                      .machines = {{.id = "F1"}, {.id = "F2"}},
                      .setups = {{.time = 30}}}},
          .rebatching = true,
          .objective = Objective{.flow_time = 1}};
}

void AddLot(Problem& problem, const std::string& family, double clean, double bake, double release,
            double deadline) {
  problem.jobs.push_back(
      {.id = absl::StrCat("K", problem.jobs.size()),
       .size = 25,
       .family = family,
       .release_time = release,
       .deadline = deadline,
       .steps = {{.stage = 1, .time = clean}, {.stage = 2, .time = bake, .max_wait = 60}}});
}

// Its deadlines are a few minutes after the ends of a schedule that misses nothing.
Problem BuiltAroundASchedule(uint64_t seed, int batch_count) {
  Random random(seed);
  Problem problem = BenchAndFurnaces();
  const std::array<double, 3> cleans = {20.0 + random.Below(10), 20.0 + random.Below(10),
                                        20.0 + random.Below(10)};
  const std::array<double, 3> bakes = {150.0 + random.Below(150), 150.0 + random.Below(150),
                                       150.0 + random.Below(150)};
  double bench_free = 0;
  std::array<double, 2> furnace_free = {};
  std::array<int, 2> last_family = {-1, -1};
  for (int batch = 0; batch < batch_count; ++batch) {
    const int family = random.Below(3);
    const int furnace = furnace_free[0] <= furnace_free[1] ? 0 : 1;
    const double setup = last_family[furnace] < 0 || last_family[furnace] == family ? 0 : 30;
    const double start = std::max(furnace_free[furnace] + setup, bench_free + cleans[family]);
    bench_free = start;
    furnace_free[furnace] = start + bakes[family];
    last_family[furnace] = family;
    for (int lots = 1 + random.Below(3); lots > 0; --lots) {
      AddLot(problem, absl::StrCat(family), cleans[family], bakes[family],
             std::max(0.0, start - cleans[family] - random.Below(500)),
             furnace_free[furnace] + random.Below(30));
    }
  }
  return problem;
}

Measures Planned(const Problem& problem, int64_t work, int64_t seed = 0) {
  const Schedule schedule = Solve(problem, {.seed = seed, .work_limit = work}).value().schedule;
  EXPECT_TRUE(IsFeasibleAndMeasured(problem, schedule));
  return schedule.measures;
}

TEST(BadDayTest, NineLotsThatCanAllBeOnTimeAre) {
  Problem problem = BenchAndFurnaces();
  for (Stage& stage : problem.stages) {
    for (Machine& machine : stage.machines) machine.downtimes = {{960, 1440}, {2400, 2880}};
  }
  for (const double deadline : {571, 221, 234, 441, 434, 240})
    AddLot(problem, "a", 23, 194, 0, deadline);
  AddLot(problem, "a", 23, 194, 89, 568);
  AddLot(problem, "b", 20, 286, 9, 337);
  AddLot(problem, "b", 20, 286, 89, 747);
  for (int seed = 0; seed < SweepLength(5); ++seed)
    EXPECT_EQ(Planned(problem, 200'000, seed).overrun, 0) << seed;
}

TEST(BadDayTest, MissesNothingWhereSomeScheduleMissesNothing) {
  for (int seed = 0; seed < SweepLength(30); ++seed) {
    EXPECT_EQ(Planned(BuiltAroundASchedule(seed, 3 + seed % 6), 200'000).overrun, 0) << seed;
  }
}

TEST(BadDayTest, MissesNothingOnADayOfFiftyLotsWithNoTimeToSpare) {
  for (int seed = 100; seed < 100 + SweepLength(10); ++seed) {
    EXPECT_EQ(Planned(BuiltAroundASchedule(seed, 25), 600'000).overrun, 0) << seed;
  }
}

// Lots with due times, which one bench and two furnaces cannot all meet.
Problem BusyFloor(uint64_t seed) {
  Problem problem = BuiltAroundASchedule(seed, 16);
  problem.objective = {.tardiness = 1};
  for (Job& job : problem.jobs) job.due_time = 0.6 * *std::exchange(job.deadline, std::nullopt);
  return problem;
}

TEST(BadDayTest, AHeavyLotOnAToolOfItsOwnLeavesTheOthersAsWellPlanned) {
  double alone = 0;
  double beside = 0;
  for (int seed = 0; seed < 3; ++seed) {
    Problem problem = BusyFloor(seed);
    alone += Planned(problem, 100'000).cost;
    problem.stages.push_back({.capacity = 25, .machine_count = 1});
    problem.jobs.push_back({.id = "heavy",
                            .size = 25,
                            .weight = 1e6,
                            .due_time = 5000,
                            .steps = {{.stage = 3, .time = 100}}});
    beside += Planned(problem, 100'000).cost;
  }
  EXPECT_LT(beside, 1.05 * alone);
}

}  // namespace
}  // namespace fabsched
