#include "core/bound/general_prover.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <memory>
#include <vector>

#include "core/lower_bounds.h"
#include "core/model/random.h"
#include "core/solver.h"
#include "tests/core/bound/optima.h"
#include "tests/support/floor_brute_force.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

struct ProofRun {
  Plan plan;
  std::vector<Bounds> bounds;  // After each step.
};

ProofRun Prove(const Instance& instance, int most_steps) {
  ProofRun run = {.plan = AnyPlan(instance, 1), .bounds = {InstantBounds(instance)}};
  const std::unique_ptr<Prover> prover = CreateProver(instance, run.bounds[0]);
  if (!prover) return run;
  prover->Observe(run.plan);
  for (; most_steps > 0 && !prover->done(); --most_steps) {
    prover->Step();
    run.plan = prover->TakePlan().value_or(run.plan);
    run.bounds.emplace_back().Raise(instance, prover->bounds());
  }
  return run;
}

TEST(GeneralProver, ClosesTheGapOfATinyProblemWithNoOverrun) {
  for (int seed = 0; seed < SweepLength(600); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = TinyProblem(seed);
    const Instance instance = Instance::From(problem);
    const ProofRun run = Prove(instance, 100);
    const Score score = ScoreOf(instance, run.plan);
    const double makespan = LeastMakespan(WithoutTimeLimits(problem)) - instance.origin;
    ASSERT_LE(run.bounds.back().makespan, makespan + NoiseIn(instance, makespan));
    ASSERT_LE(run.bounds.back().cost, score.cost + NoiseIn(instance, score.cost));
    const bool may_hold_at_a_price =
        instance.PricesLimits() && instance.rules.Has(Rule::kQueueLimits);
    if (score.overrun == 0 && !may_hold_at_a_price && !instance.rules.Has(Rule::kReentry)) {
      ASSERT_LE(run.bounds.back().GapOf(score), Bounds::kClosedGap);
    }
  }
}

TEST(GeneralProver, BoundsNeverFallAndRepeatExactly) {
  int raised = 0;
  for (int seed = 0; seed < SweepLength(30); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = Instance::From(RandomRouteProblem(seed, 30));
    const ProofRun run = Prove(instance, 10);
    for (size_t step = 1; step < run.bounds.size(); ++step) {
      ASSERT_GE(run.bounds[step].overrun, run.bounds[step - 1].overrun);
      ASSERT_GE(run.bounds[step].cost, run.bounds[step - 1].cost);
      ASSERT_GE(run.bounds[step].makespan, run.bounds[step - 1].makespan);
    }
    ASSERT_LE(run.bounds.back().cost, ScoreOf(instance, run.plan).cost);
    ASSERT_EQ(run.bounds.back().cost, Prove(instance, 10).bounds.back().cost);
    raised += run.bounds.back().cost > run.bounds[0].cost;
  }
  EXPECT_GT(raised, FewestHits(5));
}

// Gives some jobs and machines numbers of a wholly different size from the rest.
void Distort(Problem& problem, Random& random) {
  const double factor = std::array{1e-300, 1e-30, 1e-7, 1e7, 1e30}[random.Below(5)];
  const double share = random.Chance(0.5) ? 1 : 0.3;
  const auto distort = [&](double& number) { number *= random.Chance(share) ? factor : 1; };
  for (Job& job : problem.jobs) {
    std::ranges::for_each(job.stage_times, distort);
    for (Step& step : job.steps) {
      distort(step.time);
      step.max_time.reset();
    }
    if (job.weight) distort(*job.weight);
  }
  for (Machine& machine : problem.stages[0].machines) distort(machine.time_factor);
}

TEST(GeneralProver, StaysBelowAPlanAtExtremesOfScale) {
  for (int seed = 0; seed < SweepLength(300); ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = RandomRouteProblem(seed, seed % 10 == 0 ? 14 : 4);
    Random random(seed);
    Distort(problem, random);
    const Instance instance = Instance::From(problem);
    const ProofRun run = Prove(instance, 8);
    const Score score = ScoreOf(instance, run.plan);
    const double makespan = LatestEnd(EarliestTiming(instance, run.plan));
    // The measure forgives a miss that is small beside the time at which it happens.
    ASSERT_LE(run.bounds.back().overrun, score.overrun + NoiseIn(instance, makespan));
    ASSERT_LE(run.bounds.back().cost, score.cost + NoiseIn(instance, score.cost));
    ASSERT_LE(run.bounds.back().makespan, makespan);
  }
}

TEST(GeneralProver, LendsThePlainProofsToAProblemWithATransfer) {
  Problem problem = PaperProblem(1, 20, 2, 2);
  problem.stages[1].transfer_time = 0.01;
  const ProofRun run = Prove(Instance::From(problem), 40);
  EXPECT_GT(run.bounds.back().makespan, run.bounds[0].makespan);
}

TEST(GeneralProver, EndsACallOnATinyProblemAsOptimal) {
  for (int seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = WithoutTimeLimits(RandomFloorProblem(seed, 4));
    const SolveResult result = Solve(problem, {.threads = 1, .work_limit = 10'000'000}).value();
    EXPECT_EQ(result.progress.stop_reason, StopReason::kOptimal);
    const double cost = BestSchedule(problem).measures.cost;
    EXPECT_NEAR(result.schedule.measures.cost, cost, NoiseIn(Instance::From(problem), cost));
  }
}

TEST(GeneralProver, IsNullWhereNoProofCanPay) {
  Problem problem = PaperProblem(1, 30, 2, 2);
  problem.rebatching = true;
  EXPECT_EQ(CreateProver(Instance::From(problem)), nullptr);
  problem.objective = {.flow_time = 1};
  EXPECT_NE(CreateProver(Instance::From(problem)), nullptr);
  problem.jobs = PaperProblem(1, 6000, 2, 2).jobs;
  EXPECT_EQ(CreateProver(Instance::From(problem)), nullptr);
}

}  // namespace
}  // namespace fabsched
