// The promises of Solve, on problems with the rules of a real floor.
#include <cmath>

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

TEST(FloorSolverTest, TheSearchFindsTheOptimumOfTinyProblemsWithoutTheProver) {
  int compared = 0;
  int trapped = 0;
  for (int seed = 0; seed < SweepLength(1000); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = RandomFloorProblem(seed, 1 + seed % 3);
    const Schedule optimum = BestSchedule(problem);
    const Measures& best = optimum.measures;
    if (best.overrun > 0) continue;  // The brute force is then no proof.
    const auto search = [&](int64_t work) {
      std::unique_ptr<Solver> solver = CreateSolver(problem, {.work_limit = work}, nullptr,
                                                    SteadyClock(), {.without_proof = true})
                                           .value();
      RunToEnd(*solver);
      return solver;
    };
    std::unique_ptr<Solver> solver = search(20'000);
    if (solver->progress().overrun > 0) {  // So short a search is sometimes trapped by a deadline.
      solver = search(200'000);
      ++trapped;
    }
    EXPECT_EQ(solver->progress().overrun, 0);
    EXPECT_NEAR(solver->progress().cost, best.cost, 1e-5 * (1 + best.cost))
        << Describe(solver->result().schedule) << "against\n"
        << Describe(optimum);
    ++compared;
  }
  EXPECT_GT(compared, FewestHits(400));
  EXPECT_LE(trapped, 2);
}

TEST(FloorSolverTest, EverySliceLeavesAFeasibleScheduleNoWorseAndBoundsNoLower) {
  for (int seed = 0; seed < SweepLength(60); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = RandomFloorProblem(seed, 7 + seed);
    const std::unique_ptr<Solver> solver =
        Solver::Create(problem, {.seed = seed, .threads = 1 + seed % 3, .work_limit = 20'000})
            .value();
    Progress before = solver->progress();
    while (solver->RunSlice() != SliceResult::kFinished) {
      const auto [schedule, now, repairs, overruns, skipped] = solver->result();
      ASSERT_TRUE(IsFeasibleAndMeasured(problem, schedule));
      ASSERT_EQ(schedule.measures.cost, now.cost);
      ASSERT_LE(std::tie(now.overrun, now.cost, now.flow_time),
                std::tie(before.overrun, before.cost, before.flow_time));
      ASSERT_GE(now.lower_bound, before.lower_bound);
      ASSERT_GE(now.cost_lower_bound, before.cost_lower_bound);
      ASSERT_EQ(overruns.empty(), now.overrun == 0);
      before = now;
    }
    const Schedule last = solver->result().schedule;
    const Measures again = Evaluate(problem, last).value().schedule.measures;
    EXPECT_LE(std::tie(again.overrun, again.cost),
              std::tie(last.measures.overrun, last.measures.cost));
  }
}

TEST(FloorSolverTest, AWorkLimitGivesOneScheduleAloneOrOnThreads) {
  for (int seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = RandomFloorProblem(seed, 25);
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
