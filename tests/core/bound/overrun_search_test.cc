#include "core/bound/exact/overrun_search.h"

#include <gtest/gtest.h>

#include <memory>

#include "absl/strings/str_cat.h"
#include "core/bound/prover.h"
#include "core/lower_bounds.h"
#include "core/model/random.h"
#include "tests/core/bound/optima.h"
#include "tests/support/floor_brute_force.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

TEST(OverrunSearch, ProvesThatOneOfTwoExpiredTimersMustRunOn) {
  Problem problem = {.stages = {{.capacity = 6, .machine_count = 1, .setups = {{.time = 20}}}},
                     .current_time = 500};
  for (int lot = 0; lot < 40; ++lot) {
    problem.jobs.push_back({.id = absl::StrCat("L", lot),
                            .size = 1,
                            .family = absl::StrCat("R", lot % 3),
                            .steps = {{.stage = 1, .time = 300}}});
  }
  problem.jobs[0].steps[0].max_wait = 480;
  problem.jobs[1].steps[0].max_wait = 490;
  const Instance instance = Instance::From(problem);
  const std::unique_ptr<Prover> prover = CreateProver(instance);
  prover->Observe(AnyPlan(instance, 1));
  for (int step = 0; step < 20; ++step) prover->Step();
  EXPECT_NEAR(prover->bounds().overrun, 20 + 10 + 300 + 20, 1e-6);
}

TEST(OverrunSearch, NeverPassesBruteForce) {
  int raised = 0;
  for (int seed = 0; seed < SweepLength(2000); ++seed) {
    Problem problem = TinyProblem(seed);
    Random random(seed);
    for (Job& job : problem.jobs) {
      if (random.Chance(0.3)) job.deadline = job.release_time + random.Below(30);
      if (!job.steps.empty() && random.Chance(0.6)) job.steps[0].max_wait = random.Below(5);
    }
    const Instance instance = Instance::From(problem);
    if (!OverrunSearch::Applies(instance)) continue;
    const JobsAlone alone(instance);
    const std::vector<Pool> pools = SeparatePools(alone);
    OverrunSearch search(alone, pools);
    while (!search.done()) search.Step(100'000);
    const double overrun = BestSchedule(problem).measures.overrun;
    ASSERT_LE(search.bound(), overrun + 100 * NoiseIn(instance, overrun)) << seed;
    raised += search.bound() > alone.totals().overrun;
  }
  EXPECT_GT(raised, FewestHits(200));
}

}  // namespace
}  // namespace fabsched
