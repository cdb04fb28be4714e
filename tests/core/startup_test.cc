// The work before a search: that it comes in slices, and that the clock cannot change its outcome.
#include <memory>
#include <string>

#include "core/model/random.h"
#include "core/sliced_solver.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/support/fake_clock.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"

namespace fabsched {
namespace {

// A line on which no lot may wait, with frequent stops, and a previous schedule in a random order
// that uses a machine too many.
Problem ScrambledLine(int lots) {
  constexpr int kStages = 5;
  Random random(1);
  Problem problem = {.rebatching = true, .objective = Objective{.flow_time = 1}};
  for (int stage = 0; stage < kStages; ++stage) {
    problem.stages.push_back({.capacity = 1, .machines = {{.id = "0"}, {.id = "1"}}});
    for (Machine& machine : problem.stages.back().machines) {
      for (int stop = random.Below(110); stop < 10'000; stop += 110) {
        machine.downtimes.push_back({1.0 * stop, stop + 5.0});
      }
    }
  }
  Schedule& previous = problem.previous_schedule.emplace();
  for (int lot = 0; lot < lots; ++lot) {
    Job& job =
        problem.jobs.emplace_back(Job{.id = std::to_string(lot), .size = 1, .deadline = 300});
    for (int stage = 1; stage <= kStages; ++stage) {
      job.steps.push_back({.stage = stage, .time = 10.0 + random.Below(90)});
      if (stage > 1) job.steps.back().max_wait = 0;
      previous.batches.push_back({{job.id},
                                  {{.stage = stage,
                                    .machine_id = std::to_string(random.Below(3)),
                                    .position = random.Below(lots)}}});
    }
  }
  return problem;
}

std::unique_ptr<Solver> BuildInSlices(const Problem& problem, const SolveOptions& options,
                                      const Clock& clock, int& slices) {
  SolverBuilder builder(problem, options, nullptr, clock);
  for (slices = 1;; ++slices) {
    if (auto solver = builder.Continue()) return std::move(*solver).value();
  }
}

TEST(StartupTest, CutsMoreWorkIntoMoreSlices) {
  const auto count_slices = [](int lots) {
    Problem problem = ScrambledLine(lots);
    problem.previous_schedule.reset();
    int slices = 0;
    BuildInSlices(problem, {}, FakeClock(), slices);
    return slices;
  };
  const int few = count_slices(500);
  const int many = count_slices(5'000);
  EXPECT_GT(many, 2 * few);
  EXPECT_LT(many, 20 * few);
}

TEST(StartupTest, HasAScheduleBeforeASlowRepairEndsAndMayStopThere) {
  const Problem problem = ScrambledLine(1'000);
  FakeClock clock;
  int slices = 0;
  const auto solver = BuildInSlices(problem, {.time_limit = absl::Seconds(1)}, clock, slices);
  const SolveResult first = solver->result();
  EXPECT_TRUE(IsFeasibleAndMeasured(problem, first.schedule));
  EXPECT_THAT(first.repairs, testing::Contains(testing::Field(&Repair::description,
                                                              testing::HasSubstr("off machine"))));
  for (int slice = 0; slice < 20; ++slice) ASSERT_EQ(solver->RunSlice(), SliceResult::kWorked);
  EXPECT_EQ(solver->progress().evaluations, 0);  // The repair is still going on.
  clock.Advance(absl::Seconds(1));
  EXPECT_EQ(solver->RunSlice(), SliceResult::kFinished);
  EXPECT_EQ(solver->progress().stop_reason, StopReason::kTimeLimit);
}

TEST(StartupTest, EndsAlikeUnderAWorkLimitWhateverTheClockDoes) {
  const Problem problem = ScrambledLine(300);
  const auto solve = [&](absl::Duration tick) {
    const FakeClock clock(tick);
    int slices = 0;
    const auto solver = BuildInSlices(problem, {.threads = 2, .work_limit = 200}, clock, slices);
    RunToEnd(*solver);
    return Describe(solver->result().schedule);
  };
  EXPECT_EQ(solve(absl::ZeroDuration()), solve(absl::Hours(1)));
}

}  // namespace
}  // namespace fabsched
