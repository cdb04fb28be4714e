#include "core/bound/prover.h"

#include <algorithm>
#include <iterator>
#include <thread>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/check/violations.h"
#include "core/lower_bounds.h"
#include "core/model/random.h"
#include "core/model/to_schedule.h"
#include "core/solver.h"
#include "core/special/plain_instance.h"
#include "core/special/two_stage/bound/instant/makespan_bound.h"
#include "core/special/two_stage/construct/batch_and_dispatch.h"
#include "gtest/gtest.h"
#include "tests/core/special/plain_plans.h"
#include "tests/core/special/two_stage/bound/tiny_cases.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"

namespace fabsched::special::two_stage {
namespace {

struct ProverRun {
  std::vector<double> bounds;  // After each step.
  Plan plan;                   // The last that it found.
};

ProverRun RunProver(const Instance& instance, int most_steps) {
  const std::unique_ptr<Prover> prover = CreateProver(instance);
  prover->Observe(ToPlan(instance, BatchAndDispatch(PlainInstance::From(instance))));
  ProverRun run = {.bounds = {0}};
  while (!prover->done() && std::ssize(run.bounds) <= most_steps) {
    prover->Step();
    run.bounds.push_back(prover->bounds().makespan);
    if (std::optional<Plan> plan = prover->TakePlan()) run.plan = *plan;
  }
  EXPECT_TRUE(std::ranges::is_sorted(run.bounds));
  return run;
}

// Cuts the time of each machine up to the makespan into full batches, and those into jobs. No
// schedule wastes less, so the makespan is optimal.
Problem PlantedProblem(uint64_t seed, int machine_count, double makespan) {
  Random random(seed);
  Problem problem = {.stages = {{.capacity = 12}}};
  for (int machine = 0; machine < machine_count; ++machine) {
    double start = machine * random.Unit();
    problem.stages[0].machines.push_back({absl::StrCat("M", machine), start});
    while (start < makespan) {
      Job job = {.stage_times = {std::min(1 + 9 * random.Unit(), makespan - start)},
                 .family = absl::StrCat(random.Below(3))};
      for (int room = 12; room > 0; room -= job.size) {
        job.id = absl::StrCat("J", problem.jobs.size());
        job.size = 1 + random.Below(room);
        job.release_time = start * random.Unit();
        problem.jobs.push_back(job);
      }
      start += job.stage_times[0];
    }
  }
  return problem;
}

TEST(ProverTest, ClosesTheGapOfTinyProblems) {
  ForTinyCases(1000, [](const TinyCase& tiny) {
    const double bound = RunProver(Instance::From(tiny.problem), 200).bounds.back();
    EXPECT_LE(bound, tiny.optimum);
    EXPECT_LE(Gap(tiny.optimum, bound), 2e-9);
  });
}

TEST(ProverTest, ReachesButNeverPassesAPlantedOptimum) {
  for (int seed = 0; seed < 6; ++seed) {
    const Instance instance = Instance::From(PlantedProblem(seed, 1 + seed % 3, 50));
    const double bound = RunProver(instance, 100).bounds.back();
    EXPECT_LE(bound, 50) << "seed " << seed;
    EXPECT_GE(bound, 49.999) << "seed " << seed;
  }
}

TEST(ProverTest, StaysBelowWhatTheSearchFinds) {
  for (int seed = 0; seed < 20; ++seed) {
    const Problem problem = RandomProblem(seed, 12 + seed);
    const absl::StatusOr<SolveResult> result = Solve(problem, {.work_limit = 100'000});
    ASSERT_TRUE(result.ok() && IsFeasible(problem, result->schedule));
    const Instance instance = Instance::From(problem);
    EXPECT_LE(instance.origin + RunProver(instance, 30).bounds.back(), result->schedule.makespan)
        << "seed " << seed;
  }
}

TEST(ProverTest, FarOutdoesTheInstantBoundUnderSteepWear) {
  const Instance instance = Instance::From(PaperProblem(1, 40, 2, 2));
  EXPECT_GT(RunProver(instance, 100).bounds.back(),
            1.15 * InstantBound(PlainInstance::From(instance)));
}

// The gap that the prover leaves to a schedule of a short search.
double GapAfter(const Problem& problem, int steps) {
  const absl::StatusOr<SolveResult> result = Solve(problem, {.work_limit = 1'000'000});
  const Instance instance = Instance::From(problem);
  const std::unique_ptr<Prover> prover = CreateProver(instance);
  prover->Observe(CheckSchedule(instance, result.value().schedule).plan);
  for (int step = 0; step < steps; ++step) prover->Step();
  EXPECT_LE(prover->bounds().makespan, result->schedule.makespan);
  return Gap(result->schedule.makespan, prover->bounds().makespan);
}

TEST(ProverTest, DoesNotLetAFreshMachineDoTheWorkOfAWornOne) {
  Problem problem = PaperProblem(3, 60, 2, 2);
  for (Stage& stage : problem.stages) {
    const auto index = &stage - problem.stages.data();
    stage.machine_count = 0;
    stage.machines = {{absl::StrCat("fresh", index), 0, 0}, {absl::StrCat("worn", index), 0, 200}};
  }
  EXPECT_LT(GapAfter(problem, 150), 0.12);
}

TEST(ProverTest, RoundsANearlyTightProgramIntoNearlyOptimalBatches) {
  Random random(1);
  Problem problem = {.stages = {{.capacity = 20, .machine_count = 1}}};
  for (int job = 0; job < 400; ++job) {
    problem.jobs.push_back({absl::StrCat(job), {1.0 + random.Below(10)}, 1 + random.Below(20)});
  }
  const Instance instance = Instance::From(problem);
  const ProverRun run = RunProver(instance, 1000);
  const Schedule schedule = ToSchedule(instance, run.plan);
  ASSERT_TRUE(IsFeasible(problem, schedule));
  EXPECT_GE(schedule.makespan, run.bounds.back());
  EXPECT_LE(schedule.makespan, 1.005 * run.bounds.back());
}

TEST(ProverTest, TakesTheSameStepsOnThreadsAndPrintsNothing) {
  // With one stage the dive comes early, so these steps reach every solver.
  constexpr int kSteps = 150;
  Problem problem = PaperProblem(2, 30, 2, 3);
  problem.stages.pop_back();
  for (Job& job : problem.jobs) job.stage_times.pop_back();
  const Instance instance = Instance::From(problem);
  testing::internal::CaptureStdout();
  const ProverRun alone = RunProver(instance, kSteps);
  std::vector<ProverRun> runs(6);
  {
    std::vector<std::jthread> threads;
    threads.reserve(runs.size());
    for (ProverRun& run : runs) threads.emplace_back([&] { run = RunProver(instance, kSteps); });
  }
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
  EXPECT_FALSE(alone.plan.empty());
  for (const ProverRun& run : runs) {
    EXPECT_EQ(run.bounds, alone.bounds);
    EXPECT_EQ(run.plan, alone.plan);
  }
}

TEST(ProverTest, IsLeftOutWhereItCannotPay) {
  EXPECT_EQ(CreateProver(Instance::From(PaperProblem(1, 0, 2, 2))), nullptr);
  EXPECT_EQ(CreateProver(Instance::From(PaperProblem(1, 20'000, 2, 2))), nullptr);
}

}  // namespace
}  // namespace fabsched::special::two_stage
