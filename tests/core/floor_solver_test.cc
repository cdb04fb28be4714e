// The promises of Solve, on problems with the rules of a real floor.
#include <cmath>
#include <tuple>
#include <utility>

#include "core/sliced_solver.h"
#include "core/solver.h"
#include "gtest/gtest.h"
#include "tests/support/fake_clock.h"
#include "tests/support/floor_brute_force.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

Schedule Solved(const Problem& problem, const SolveOptions& options = {.work_limit = 200'000}) {
  const Schedule schedule = Solve(problem, options).value().schedule;
  EXPECT_TRUE(IsFeasibleAndMeasured(problem, schedule));
  return schedule;
}

const Operation& FirstOperationOf(const Schedule& schedule, const std::string& id) {
  return std::ranges::find_if(
             schedule.batches,
             [&](const Batch& batch) { return std::ranges::count(batch.job_ids, id) > 0; })
      ->operations.front();
}

// Returns whether brute force has proved an optimum to compare with.
bool ExpectTheOptimum(const Problem& problem) {
  const Schedule optimum = BestSchedule(problem);
  if (!IsOptimum(problem, optimum)) return false;
  const std::unique_ptr<Solver> solver = CreateSolver(problem, {.work_limit = 100'000}, nullptr,
                                                      SteadyClock(), {.without_proof = true})
                                             .value();
  RunToEnd(*solver);
  const Schedule found = solver->result().schedule;
  const Measures& best = optimum.measures;
  const bool is_priced = problem.objective &&
                         problem.objective->weighted_overrun + problem.objective->missed_limits > 0;
  EXPECT_TRUE(is_priced || found.measures.overrun <= best.overrun + 1e-5) << found.measures.overrun;
  EXPECT_NEAR(found.measures.cost, best.cost, 1e-5 * (1 + best.cost))
      << Describe(found) << "against\n"
      << Describe(optimum);
  return true;
}

TEST(FloorSolverTest, TheSearchFindsTheOptimumOfTinyProblemsWithoutTheProver) {
  int compared = 0;
  for (int seed = 0; seed < SweepLength(300); ++seed) {
    SCOPED_TRACE(seed);
    compared += ExpectTheOptimum(RandomFloorProblem(seed, 1 + seed % 3));
  }
  EXPECT_GT(compared, FewestHits(150));
}

TEST(FloorSolverTest, TheSearchFindsTheOptimumOfRoutesOfUpToSixJobsWithoutTheProver) {
  int compared = 0;
  for (int seed = 0; seed < SweepLength(600); ++seed) {
    SCOPED_TRACE(seed);
    compared += ExpectTheOptimum(RandomRouteProblem(seed, 1 + seed % 6));
  }
  EXPECT_GT(compared, FewestHits(300));
}

TEST(FloorSolverTest, EverySliceLeavesAFeasibleScheduleNoWorseAndBoundsNoLower) {
  for (int seed = 0; seed < SweepLength(120); ++seed) {
    SCOPED_TRACE(seed);
    const int jobs = 7 + seed / 2;
    const Problem problem =
        seed % 2 == 0 ? RandomFloorProblem(seed / 2, jobs) : RandomRouteProblem(seed, jobs);
    const bool is_priced =
        problem.objective &&
        problem.objective->weighted_overrun + problem.objective->missed_limits > 0;
    const auto rank = [&](const auto& of) {
      return std::tuple(is_priced ? 0 : of.overrun, of.cost, of.flow_time);
    };
    const std::unique_ptr<Solver> solver =
        Solver::Create(problem, {.seed = seed, .threads = 1 + seed % 3, .work_limit = 20'000})
            .value();
    Progress before = solver->progress();
    while (solver->RunSlice() != SliceResult::kFinished) {
      const Progress now = solver->progress();
      ASSERT_LE(rank(now), rank(before));
      ASSERT_GE(now.lower_bound, before.lower_bound);
      ASSERT_GE(now.cost_lower_bound, before.cost_lower_bound);
      if (rank(now) == rank(std::exchange(before, now))) continue;
      const SolveResult result = solver->result();
      ASSERT_TRUE(IsFeasibleAndExplained(problem, result.schedule));
      ASSERT_EQ(result.schedule.measures.cost, now.cost);
      ASSERT_EQ(result.overruns.empty(), now.overrun == 0);
    }
    const Schedule last = solver->result().schedule;
    ASSERT_TRUE(IsFeasibleAndExplained(problem, last));
    const auto [overrun, cost, flow_time] = rank(Evaluate(problem, last).value().schedule.measures);
    EXPECT_LE(std::pair(overrun, cost),
              std::pair(std::get<0>(rank(last.measures)), last.measures.cost));
  }
}

TEST(FloorSolverTest, AWorkLimitGivesOneScheduleAloneOrOnThreads) {
  for (int seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem =
        seed % 2 == 0 ? RandomFloorProblem(seed, 25) : RandomRouteProblem(seed, 25);
    const SolveOptions options{.seed = 7, .threads = 3, .work_limit = 100'001};
    const FakeClock clock(absl::Seconds(1));
    const std::unique_ptr<Solver> alone = Solver::Create(problem, options, nullptr, clock).value();
    while (alone->RunSlice() != SliceResult::kFinished) continue;
    if (alone->progress().stop_reason != StopReason::kWorkLimit) continue;
    EXPECT_EQ(alone->progress().evaluations, 100'001);
    EXPECT_EQ(Describe(alone->result().schedule), Describe(Solved(problem, options)));
  }
}

TEST(FloorSolverTest, AReadyLotIsNotKeptForALateOneWhenTheMakespanIsProvedAtOnce) {
  const Problem problem{
      .stages = {{.capacity = 75, .machine_count = 1}},
      .jobs = {{.id = "A", .stage_times = {60}, .size = 25},
               {.id = "B", .stage_times = {60}, .size = 25, .release_time = 600}}};
  const SolveResult result = Solve(problem, {.work_limit = 10'000'000}).value();
  EXPECT_EQ(result.progress.stop_reason, StopReason::kOptimal);
  EXPECT_EQ(result.schedule.makespan, 660);
  EXPECT_EQ(FirstOperationOf(result.schedule, "A").end_time, 60);
}

TEST(FloorSolverTest, OneLotTomorrowDoesNotLeaveFurnacesIdleToday) {
  Problem problem{.stages = {{.capacity = 2, .machine_count = 3}}};
  for (int lot = 0; lot < 12; ++lot) {
    problem.jobs.push_back({.id = std::to_string(lot), .stage_times = {100}, .size = 1});
  }
  problem.jobs.push_back({.id = "late", .stage_times = {100}, .size = 1, .release_time = 1440});
  // Six lots end at 100 and six at 200, and the late one takes its own 100.
  EXPECT_EQ(Solved(problem).measures.flow_time, 600 + 1200 + 100);
}

TEST(FloorSolverTest, ALotIsNotCleanedUntilItsFurnaceIsNear) {
  const Problem problem{
      .stages = {{.capacity = 1, .machine_count = 1},
                 {.capacity = 2, .machines = {{.id = "F", .available_time = 500}}}},
      .jobs = {{.id = "a", .size = 1, .steps = {{1, 20}, {2, 100, std::nullopt, 30}}},
               {.id = "b", .size = 1, .steps = {{1, 20}, {2, 100, std::nullopt, 30}}}},
      .rebatching = true};
  const Schedule schedule = Solved(problem);
  EXPECT_EQ(schedule.measures.overrun, 0);
  EXPECT_EQ(schedule.makespan, 600);
  EXPECT_EQ(schedule.batches.front().operations.front().start_time, 450);
}

TEST(FloorSolverTest, TheWeightOfMovedJobsKeepsAPoorPlanThatTheFloorIsFollowing) {
  Problem problem = PaperProblem(1, 30, 2, 2);
  problem.previous_schedule = Solved(problem, {.time_limit = absl::ZeroDuration()});
  EXPECT_GT(Solved(problem).measures.moved_jobs, 10);
  problem.objective = {.makespan = 1, .moved_jobs = 1000};
  const Schedule steady = Solved(problem);
  EXPECT_EQ(steady.measures.moved_jobs, 0);
  EXPECT_LE(steady.makespan, problem.previous_schedule->makespan);
}

TEST(FloorSolverTest, CopesWithExtremeButValidNumbers) {
  for (const double unit : {0.0, 1e-310, 1e-30, 1e200}) {
    for (const double weight : {0.0, 1e-300, 1e20}) {
      Problem problem = PaperProblem(1, 20, 2, 2);
      problem.rebatching = true;
      problem.objective = {.flow_time = weight, .tardiness = 1};
      for (Job& job : problem.jobs) {
        for (double& time : job.stage_times) time *= unit;
        job.due_time = 20 * unit;
        job.deadline = 40 * unit;
        job.weight = job.size == 1 ? weight : 1;
      }
      const Progress progress = Solve(problem, {.work_limit = 5000}).value().progress;
      EXPECT_TRUE(std::isfinite(progress.cost)) << unit << " " << weight;
      EXPECT_TRUE(progress.gap >= 0 && progress.gap <= 1) << unit << " " << weight;
    }
  }
}

}  // namespace
}  // namespace fabsched
