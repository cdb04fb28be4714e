#include "core/solution/solution.h"

#include <optional>
#include <vector>

#include "core/model/to_schedule.h"
#include "core/solution/insertion.h"
#include "gtest/gtest.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

Solution RandomSolution(const Instance& instance, Random& random) {
  Solution solution(instance);
  const Plan plan = RandomPlan(instance, random);
  const Precedence precedence(instance, plan);
  for (const int batch : precedence.order()) solution.Append(plan[batch]);
  return solution;
}

// One careless edit, which leaves no step floating.
void EditAtRandom(Solution& solution, Random& random) {
  const Instance& instance = solution.instance();
  const int step = random.Below(instance.step_count());
  int other = 0;
  do {
    other = random.Below(instance.step_count());
  } while (instance.steps[other].stage != instance.steps[step].stage);
  const BatchId id = solution.BatchOf(step);
  const BatchId other_id = solution.BatchOf(other);
  const auto place_anywhere = [&](BatchId batch) {
    const int stage = solution.links(batch).stage;
    BatchId place = solution.Head(stage, random.Below(instance.machine_count(stage)));
    for (int left = random.Below(instance.job_count() + 1); left > 0; --left)
      place = solution.links(place).next;
    solution.PlaceAfter(batch, place);
  };
  switch (random.Below(7)) {
    case 0:
      solution.MoveStep(step, other_id);
      return;
    case 1:
      solution.SwapSteps(step, other);
      return;
    case 2:
      if (id != other_id) solution.SwapPlaces(id, other_id);
      return;
    case 3:
      solution.AskCleaning(id, random.Chance(0.5));
      return;
    case 4: {
      const BatchId alone = solution.Float(step);
      place_anywhere(alone);
      if (solution.links(alone).twin != kNoBatch) place_anywhere(solution.links(alone).twin);
      return;
    }
    case 5:
      for (const Limit& limit : instance.limits.To(step)) solution.Waive(limit, random.Chance(0.2));
      return;
    default:
      place_anywhere(id);
      return;
  }
}

bool Reinsert(Solution& solution, Random& random) {
  const int job = random.Below(solution.instance().job_count());
  RemoveRoute(solution, job);
  return solution.Settle() &&
         Inserter(solution, random)
             .InsertRoutes({&job, 1}, {}, {.compares = random.Chance(0.5), .noise = 1});
}

void Shake(const Problem& problem, int seed, int& kept) {
  const Instance instance = Instance::From(problem);
  Random random(seed);
  Solution solution = RandomSolution(instance, random);
  ASSERT_EQ(solution.FindFault(), std::nullopt);
  for (int trial = 0; trial < 60; ++trial) {
    const TimedPlan before = solution.ToTimedPlan();
    const bool reinserts = random.Chance(0.3);
    for (int edits = reinserts ? 0 : 1 + random.Below(2); edits > 0; --edits)
      EditAtRandom(solution, random);
    const bool settles = reinserts ? Reinsert(solution, random) : solution.Settle();
    if (settles && random.Chance(0.8)) {
      solution.Commit();
      ++kept;
    } else {
      solution.Undo();
      ASSERT_EQ(solution.ToTimedPlan().plan, before.plan);
    }
    ASSERT_EQ(solution.FindFault(), std::nullopt) << "trial " << trial;
  }
  const auto [plan, timing] = solution.ToTimedPlan();
  ASSERT_TRUE(IsFeasible(problem, ToSchedule(instance, plan, timing)));
}

TEST(SolutionTest, KeepsTheModelsTimingAndScoreThroughAnyEdits) {
  int kept = 0;
  const int count = SweepLength(1500);
  for (int seed = 0; seed < count; ++seed) {
    SCOPED_TRACE(seed);
    const int jobs = 2 + seed % 11;
    Shake(RandomFloorProblem(seed, jobs), seed, kept);
    Shake(RandomRouteProblem(seed, jobs), seed, kept);
  }
  EXPECT_GT(kept, 10 * count);
}

TEST(SolutionTest, StressCountsAJobsOverrunAgainAndLeavesTheScoreAlone) {
  const Problem problem = {.stages = {{.capacity = 1, .machine_count = 1}},
                           .jobs = {{.id = "A", .stage_times = {10}, .size = 1, .deadline = 12},
                                    {.id = "B", .stage_times = {10}, .size = 1, .deadline = 15}}};
  const Instance instance = Instance::From(problem);
  Solution solution(instance);
  for (const int step : {0, 1}) solution.Append({.stage = 0, .machine = 0, .steps = {step}});
  EXPECT_FALSE(solution.Overruns(0));
  EXPECT_TRUE(solution.Overruns(1));

  solution.Stress(1, 3);
  EXPECT_EQ(solution.terms().stress, 3 * 5);
  EXPECT_EQ(solution.score().overrun, 5);

  solution.SwapPlaces(solution.BatchOf(0), solution.BatchOf(1));
  ASSERT_TRUE(solution.Settle());
  EXPECT_EQ(solution.terms().stress, 0);
  EXPECT_EQ(solution.score().overrun, 8);
}

}  // namespace
}  // namespace fabsched
