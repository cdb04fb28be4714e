#include "core/solver.h"

#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "core/model/limits.h"
#include "core/sliced_solver.h"
#include "gtest/gtest.h"
#include "tests/support/brute_force.h"
#include "tests/support/fake_clock.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

SolveResult SolveChecked(const Problem& problem, const SolveOptions& options,
                         const Schedule* initial = nullptr) {
  const SolveResult result = Solve(problem, options, initial).value();
  EXPECT_TRUE(IsFeasible(problem, result.schedule));
  EXPECT_EQ(result.schedule.makespan, result.progress.makespan);
  EXPECT_LE(result.progress.lower_bound, result.progress.makespan);
  return result;
}

std::string Arrangement(const Schedule& schedule) {
  std::string text;
  for (const Batch& batch : schedule.batches) {
    absl::StrAppend(&text, absl::StrJoin(batch.job_ids, "+"));
    for (const Operation& operation : batch.operations) {
      absl::StrAppend(&text, " ", operation.machine_id, "#", operation.position, "\n");
    }
  }
  return text;
}

TEST(SolverTest, SolvesAProblemWorkedOutOnPaper) {
  // a and b together take 4 then 2, and c takes 1 then 5. With c first, the pair is at position 2,
  // where it takes double: 1 + 8 + 4 = 13. With the pair first: 4 + 2 + 5 = 11. Apart, a and b need
  // positions 1 and 2, and c waits longer still.
  const Problem problem{
      .stages = {{.capacity = 2, .machine_count = 1}, {.capacity = 2, .machine_count = 1}},
      .jobs = {{.id = "a", .stage_times = {4, 2}, .size = 1, .deterioration_rate = 1},
               {.id = "b", .stage_times = {3, 2}, .size = 1, .deterioration_rate = 1},
               {.id = "c", .stage_times = {1, 5}, .size = 2}}};
  const SolveResult result = SolveChecked(problem, {.work_limit = 10'000'000});
  EXPECT_EQ(result.schedule.makespan, 11);
  EXPECT_EQ(result.progress.stop_reason, StopReason::kOptimal);
  EXPECT_EQ(result.progress.gap, 0);
}

TEST(SolverTest, ProvesTheOptimumOfTinyProblems) {
  for (int seed = 0; seed < SweepLength(400); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = RandomProblem(seed, seed % 7);
    const Progress progress = SolveChecked(problem, {.work_limit = 10'000'000}).progress;
    EXPECT_EQ(progress.stop_reason, StopReason::kOptimal);
    const double optimum = OptimalMakespan(problem, progress.origin);
    EXPECT_NEAR(progress.makespan - progress.origin, optimum, 1e-6);
  }
}

TEST(SolverTest, TheSearchFindsTheOptimumOfTinyProblemsWithoutTheProver) {
  for (int seed = 0; seed < SweepLength(120); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = RandomProblem(seed, 3 + seed % 3);
    const std::unique_ptr<Solver> solver = CreateSolver(problem, {.work_limit = 100'000}, nullptr,
                                                        SteadyClock(), {.without_proof = true})
                                               .value();
    RunToEnd(*solver);
    const Progress progress = solver->progress();
    EXPECT_NEAR(progress.makespan - progress.origin, OptimalMakespan(problem, progress.origin),
                1e-6);
  }
}

TEST(SolverTest, EverySliceLeavesAFeasibleScheduleNoLongerAndABoundNoLower) {
  for (int seed = 0; seed < SweepLength(40); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = RandomProblem(seed, 12 + 2 * seed);
    const std::unique_ptr<Solver> solver =
        Solver::Create(problem, {.seed = seed, .threads = 1 + seed % 3, .work_limit = 100'000})
            .value();
    Progress before = solver->progress();
    while (solver->RunSlice() != SliceResult::kFinished) {
      const SolveResult result = solver->result();
      ASSERT_TRUE(IsFeasible(problem, result.schedule));
      ASSERT_LE(result.progress.makespan, before.makespan);
      ASSERT_GE(result.progress.lower_bound, before.lower_bound);
      before = result.progress;
    }
  }
}

TEST(SolverTest, AWorkLimitGivesOneScheduleAloneOrOnThreads) {
  for (const Problem& problem :
       {PaperProblem(1, 40, 2, 3), RandomProblem(2, 90), RandomProblem(5, 60)}) {
    const SolveOptions options{.seed = 7, .threads = 3, .work_limit = 400'001};
    const SolveResult threaded = SolveChecked(problem, options);
    const FakeClock clock(absl::Seconds(1));
    const std::unique_ptr<Solver> alone = Solver::Create(problem, options, nullptr, clock).value();
    while (alone->RunSlice() != SliceResult::kFinished) continue;
    EXPECT_EQ(alone->progress().stop_reason, StopReason::kWorkLimit);
    EXPECT_EQ(alone->progress().evaluations, 400'001);
    EXPECT_EQ(alone->progress().lower_bound, threaded.progress.lower_bound);
    EXPECT_EQ(Arrangement(alone->result().schedule), Arrangement(threaded.schedule));
  }
}

TEST(SolverTest, TheSeedAndEveryParameterSteerTheSearch) {
  // Of a size at which the members are apart for about half of the call, and then share.
  Problem problem = PaperProblem(3, 80, 2, 2);
  problem.objective = {.flow_time = 1};  // A makespan has no differential step.
  // Heavy wear would freeze the members before they share, with next to no change to pass on.
  for (Job& job : problem.jobs) job.deterioration_rate = 0;
  const SolveOptions plain{.work_limit = 250'000, .eda_de = {.population_size = 8}};
  // In any one run, two searches may end on the same schedule.
  const auto fingerprint = [&](SolveOptions options) {
    std::string arrangements;
    for (int run = 0; run < 2; ++run, options.seed += 2) {
      arrangements += Arrangement(SolveChecked(problem, options).schedule);
    }
    return arrangements;
  };
  std::vector<SolveOptions> changed(6, plain);
  changed[0].seed = 1;
  changed[1].eda_de.population_size = 3;
  changed[2].eda_de.elite_share = 1;
  changed[3].eda_de.learning_rate = 1;
  changed[4].eda_de.mutation_factor = 2;
  changed[5].eda_de.crossover_rate = 0;
  const std::string usual = fingerprint(plain);
  for (size_t at = 0; at < changed.size(); ++at) EXPECT_NE(fingerprint(changed[at]), usual) << at;
}

Progress RunOnAFakeClock(const SolveOptions& options) {
  FakeClock clock;
  const std::unique_ptr<Solver> solver =
      Solver::Create(PaperProblem(1, 30, 2, 2), options, nullptr, clock).value();
  while (solver->RunSlice() != SliceResult::kFinished) clock.Advance(absl::Milliseconds(20));
  return solver->progress();
}

TEST(SolverTest, StopsAtItsTimeLimitWhichIsOneSecondByDefault) {
  EXPECT_EQ(RunOnAFakeClock({}).elapsed, absl::Seconds(1));
  EXPECT_EQ(RunOnAFakeClock({.time_limit = absl::ZeroDuration()}).evaluations, 0);
  const Progress both =
      RunOnAFakeClock({.time_limit = absl::Milliseconds(100), .work_limit = INT64_MAX});
  EXPECT_EQ(both.stop_reason, StopReason::kTimeLimit);
  EXPECT_EQ(both.elapsed, absl::Milliseconds(100));
}

TEST(SolverTest, StopsOnAStallAGapOrAGenerationLimit) {
  const absl::Duration ages = absl::Hours(1);
  EXPECT_EQ(RunOnAFakeClock({.time_limit = ages, .stall_limit = absl::Seconds(0.2)}).stop_reason,
            StopReason::kStalled);
  const Progress gap = RunOnAFakeClock({.time_limit = ages, .gap_limit = 0.2});
  EXPECT_EQ(gap.stop_reason, StopReason::kGapLimit);
  EXPECT_LE(gap.gap, 0.2);
  const Progress counted = RunOnAFakeClock({.time_limit = ages, .generation_limit = 3});
  EXPECT_EQ(counted.stop_reason, StopReason::kGenerationLimit);
  EXPECT_EQ(counted.generation, 3);
}

TEST(SolverTest, NothingChangesAfterAStop) {
  const std::unique_ptr<Solver> solver = Solver::Create(PaperProblem(1, 50, 2, 2), {}).value();
  solver->Stop(StopReason::kInterrupted);
  solver->Stop(StopReason::kStalled);
  EXPECT_EQ(solver->RunSlice(), SliceResult::kFinished);
  EXPECT_EQ(solver->progress().stop_reason, StopReason::kInterrupted);
  EXPECT_EQ(solver->progress().evaluations, 0);
}

TEST(SolverTest, ShiftingTheClockChangesNeitherQualityNorGap) {
  constexpr double kUnixTime = 1'700'000'000;
  const Problem problem = PaperProblem(4, 40, 2, 2);
  Problem shifted = problem;
  for (Job& job : shifted.jobs) job.release_time = kUnixTime;
  const Progress plain = SolveChecked(problem, {.work_limit = 200'000}).progress;
  const Progress later = SolveChecked(shifted, {.work_limit = 200'000}).progress;
  EXPECT_EQ(later.makespan, plain.makespan + kUnixTime);
  EXPECT_EQ(later.gap, plain.gap);
}

TEST(SolverTest, AWarmStartIsAtLeastAsGoodAtOnce) {
  const Problem problem = PaperProblem(5, 60, 2, 2);
  const Schedule earlier = SolveChecked(problem, {.work_limit = 300'000}).schedule;
  const SolveResult warm = SolveChecked(problem, {.time_limit = absl::ZeroDuration()}, &earlier);
  EXPECT_EQ(warm.schedule.makespan, earlier.makespan);
  EXPECT_TRUE(warm.repairs.empty());
}

TEST(SolverTest, CopesWithExtremeButValidNumbers) {
  using Change = void (*)(Problem&, Job&);
  const std::vector<Change> changes = {
      [](Problem&, Job& job) { job.stage_times = {0, 0}; },
      [](Problem&, Job& job) { job.stage_times[0] = 0; },
      [](Problem&, Job& job) { job.stage_times = {job.stage_times[0] * 1e-310, 0}; },
      [](Problem&, Job& job) { job.stage_times[1] *= 1e250; },
      [](Problem&, Job& job) { job.deterioration_rate *= 120; },
      [](Problem&, Job& job) { job.release_time = job.size == 1 ? 1e200 : 0; },
      [](Problem& problem, Job& job) {
        for (Stage& stage : problem.stages) stage.capacity = INT32_MAX;
        job.size *= INT32_MAX / 3;
      },
      [](Problem& problem, Job&) { problem.stages[0].capacity = problem.stages[1].capacity = 1e9; },
      [](Problem& problem, Job&) { problem.stages[1].machine_count = kMaxMachinesPerStage; },
      [](Problem& problem, Job&) {
        problem.stages[0] = {
            .capacity = 6,
            .machines = {{"new"}, {"worn", 0, kMaxCompletedBatches}, {"down", 1e250}}};
      },
  };
  for (size_t at = 0; at < changes.size(); ++at) {
    SCOPED_TRACE(at);
    Problem problem = PaperProblem(at, 60, 2, 2);
    for (Job& job : problem.jobs) changes[at](problem, job);
    const Progress progress = SolveChecked(problem, {.threads = 2, .work_limit = 100'000}).progress;
    EXPECT_TRUE(std::isfinite(progress.makespan));
    EXPECT_TRUE(progress.gap >= 0 && progress.gap <= 1);
  }
}

TEST(SolverTest, SolvesAProblemAtTheLimits) {
  const Problem problem = PaperProblem(1, kMaxJobs, 20, 20);
  const double first = Solver::Create(problem, {}).value()->progress().makespan;
  EXPECT_LT(SolveChecked(problem, {.work_limit = 1'000'000}).schedule.makespan, first);
}

}  // namespace
}  // namespace fabsched
