#include "core/fast_founder.h"

#include <array>
#include <functional>
#include <memory>
#include <vector>

#include "core/construct/first_schedule.h"
#include "core/model/to_schedule.h"
#include "core/solver.h"
#include "core/startup.h"
#include "gtest/gtest.h"
#include "tests/core/special/cooling.h"
#include "tests/core/special/flow_line/flow_shops.h"
#include "tests/support/fake_clock.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"

namespace fabsched::special {
namespace {

// A problem with the founder that it gets, if any.
struct Founded {
  explicit Founded(const Problem& problem) : instance(Instance::From(problem)) {
    incumbent.Offer(FirstSchedule(instance), Operator::kNone);
    member = FastFounder(incumbent, nullptr);
  }

  Instance instance;
  FakeClock clock;
  Incumbent incumbent{instance, /*gap_limit=*/0, clock, absl::ZeroDuration()};
  std::unique_ptr<Member> member;
};

// Its makespan is some hundreds.
Problem PaperShop(const std::function<void(Problem&)>& change, int jobs = 200) {
  Problem problem = PaperProblem(1, jobs, 2, 2);
  problem.stages[1].machine_count = 0;
  problem.stages[1].machines = {{.id = "A"}, {.id = "B"}};
  change(problem);
  return problem;
}

constexpr std::array<void (*)(Problem&), 4> kSlightChanges = {
    [](Problem& p) { p.stages[1].machines[0].downtimes = {{1e6, 2e6}}; },
    [](Problem& p) { p.stages[1].transfer_time = 0.01; },
    [](Problem& p) { p.jobs[0].deadline = 1e6; }, [](Problem& p) { p.rebatching = true; }};

TEST(FastFounderTest, ServesAProblemThatIsNearlyPlainAsWellAsThePlainOne) {
  const SolveOptions options = {.work_limit = 500'000};
  const double plain = Solve(PaperShop([](Problem& /*p*/) {}), options)->schedule.makespan;
  for (const auto& change : kSlightChanges) {
    const Problem problem = PaperShop(change);
    EXPECT_NE(Founded(problem).member, nullptr);
    const Schedule schedule = Solve(problem, options)->schedule;
    EXPECT_TRUE(IsFeasibleAndMeasured(problem, schedule));
    EXPECT_LT(schedule.makespan, 1.03 * plain);
  }
}

TEST(FastFounderTest, ServesAFlowLineWithADowntimeOnlyIfThatIsFarOff) {
  Problem problem = flow_line::FlowShop(1, 40, 4, 2);
  problem.stages[1].machines[0].downtimes = {{1e6, 2e6}};
  EXPECT_NE(Founded(problem).member, nullptr);
  problem.stages[1].machines[0].downtimes = {{100, 400}};
  EXPECT_EQ(Founded(problem).member, nullptr);
}

TEST(FastFounderTest, LeavesToTheGeneralSearchWhatMakesADifference) {
  const std::vector<std::function<void(Problem&)>> changes = {
      [](Problem& p) { p.stages[1].machines[0].downtimes = {{10, 200}}; },
      [](Problem& p) { p.stages[1].machines[0].time_factor = 3; },
      [](Problem& p) { p.stages[1].machines[0].capacity = 5; },
      [](Problem& p) { p.stages[1].transfer_time = 500; },
      [](Problem& p) { p.jobs[0].deadline = 50; },
      [](Problem& p) { p.objective = {.makespan = 1, .flow_time = 1}; },
      [](Problem& p) {
        p.rebatching = true;
        p.stages[1].capacity *= 2;
      }};
  for (int index = 0; const auto& change : changes) {
    EXPECT_EQ(Founded(PaperShop(change)).member, nullptr) << index++;
  }
  for (const auto& change : kSlightChanges)
    EXPECT_EQ(Founded(PaperShop(change, 8)).member, nullptr);
}

TEST(AnnealSeriesTest, MakesExactlyItsMovesAndFindsFeasiblePlansThroughAnyStints) {
  for (int seed = 0; seed < SweepLength(60); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = RandomProblem(seed, 12 + seed * 7 % 290);
    const Founded founded(problem);
    const std::unique_ptr<Member> clone = founded.member->Clone();
    Random random(seed);
    for (int step = 1; step <= 5; ++step) {
      const Stint stint = {.cooling = {.begins = step == 1, .progress = step / 5.0, .sweeps = 500},
                           .is_warm = seed % 3 == 0,
                           .best = Score::Worst(),
                           .seed = random()};
      for (Member* member : {founded.member.get(), clone.get()}) {
        const int moves = 1 + random.Below(random.Chance(0.3) ? 3 : 3000);
        ASSERT_EQ(RunStint(*member, stint, moves), moves);
        if (const auto find = member->TakeFind()) {
          ASSERT_TRUE(IsFeasible(problem, ToSchedule(founded.instance, find->plan.plan)));
        }
      }
      if (random.Chance(0.5)) founded.member->Become(*clone);
    }
  }
}

TEST(AnnealSeriesTest, FollowsTheModelsParametersAndCreditsOnlyItsOwnMoves) {
  Problem line = flow_line::FlowShop(5, 40, 8, 1);
  for (Stage& stage : line.stages) stage = {.capacity = 1, .machine_count = 3};
  for (const Problem& problem : {PaperProblem(1, 40, 2, 2), line}) {
    const auto solve = [&](EdaDeParameters parameters) {
      return Solve(problem, {.work_limit = 150'000, .eda_de = parameters}).value();
    };
    const SolveResult usual = solve({.population_size = 4});
    ASSERT_EQ(usual.progress.stop_reason, StopReason::kWorkLimit);
    EXPECT_EQ(usual.progress.improvements.de, 0);
    EXPECT_GT(usual.progress.improvements.local_search, usual.progress.improvements.eda);
    for (const EdaDeParameters& other : {EdaDeParameters{.population_size = 3},
                                         {.population_size = 4, .elite_share = 0.1},
                                         {.population_size = 4, .learning_rate = 0.01}}) {
      EXPECT_NE(Describe(solve(other).schedule), Describe(usual.schedule));
    }
  }
}

}  // namespace
}  // namespace fabsched::special
