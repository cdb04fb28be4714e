#include "core/search/evaluator.h"

#include <map>

#include "core/search/move_mix.h"
#include "core/special/generations/likeness.h"
#include "core/special/line_plan.h"
#include "gtest/gtest.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"

namespace fabsched::general {
namespace {

// A random plan, on which every kind of move is tried in turn.
struct Walk {
  Walk(Problem stated, uint64_t seed) : problem(std::move(stated)), random(seed) {
    while (likeness.part_left() > 0) likeness.Continue();
    evaluator.Load(RandomPlan(instance, random));
    neighbours.Update(arrangement);
    energy.latest_end = instance.objective.makespan;
  }

  bool Propose(int kind, double allowance, uint64_t seed) {
    Random draws(seed);
    const std::vector<StepRef>& steps = neighbours.steps();
    Proposal proposal = {arrangement,
                         evaluator,
                         neighbours,
                         likeness.table(),
                         energy,
                         allowance,
                         steps[draws.Below(std::ssize(steps))],
                         draws};
    return mix.kinds()[kind % mix.kinds().size()].propose(proposal);
  }

  LinePlan CopyPlan() const {
    LinePlan plan;
    arrangement.CopyTo(plan);
    return plan;
  }

  // With the evaluator's own starts and score, for the plain checker to judge.
  Schedule AsTimed() const {
    const LinePlan plan = CopyPlan();
    LineTiming timing = EarliestTiming(instance, plan);
    for (TimedOperation& operation : timing) {
      const int job = plan.batches[operation.batch][0];
      operation.start = arrangement[arrangement.OpOf(operation.stage, job)].times.start;
    }
    Schedule schedule = ToSchedule(instance, plan, timing);
    schedule.measures.overrun = evaluator.score().overrun;
    schedule.measures.cost = evaluator.score().cost;
    schedule.measures.flow_time = evaluator.score().flow_time;
    return schedule;
  }

  Problem problem;
  Random random;
  Instance instance = Instance::From(problem);
  LikenessRanker likeness{instance, 1};
  Arrangement arrangement{instance};
  Evaluator evaluator{arrangement};
  Neighbours neighbours{instance};
  MoveMix mix{instance};
  Energy energy = {.overrun = 3, .flow_time = 0.1};
};

TEST(EvaluatorTest, EveryMoveKeptOrRefusedLeavesATrueScoreOfAFeasibleTiming) {
  std::map<bool (*)(Proposal&), int> kept;
  for (int seed = 0; seed < SweepLength(250); ++seed) {
    SCOPED_TRACE(seed);
    Walk walk(RandomFloorProblem(seed, 2 + seed % 18), seed);
    for (int move = 0; move < 100; ++move) {
      const LinePlan before = walk.CopyPlan();
      const double allowance = move % 3 == 0 ? 0 : 1e9;
      if (walk.Propose(move, allowance, walk.random()) &&
          walk.evaluator.Try(walk.energy, allowance)) {
        ++kept[walk.mix.kinds()[move % walk.mix.kinds().size()].propose];
      } else {
        ASSERT_EQ(Describe(ToSchedule(walk.instance, walk.CopyPlan())),
                  Describe(ToSchedule(walk.instance, before)));
      }
      ASSERT_TRUE(IsFeasibleAndMeasured(walk.problem, walk.AsTimed())) << "move " << move;
      if (walk.instance.has_waits) continue;
      const Score full = ScoreOf(walk.instance, walk.CopyPlan());
      ASSERT_NEAR(walk.evaluator.score().flow_time, full.flow_time, 1e-6 * (1 + full.flow_time));
    }
  }
  EXPECT_GE(kept.size(), 12);
  for (const auto& [kind, count] : kept) EXPECT_GT(count, FewestHits(20));
}

TEST(EvaluatorTest, LoadsThePlanWithTheModelsTiming) {
  for (int seed = 0; seed < SweepLength(500); ++seed) {
    SCOPED_TRACE(seed);
    const Walk walk(RandomFloorProblem(seed, 2 + seed % 12), seed);
    const Score full = ScoreOf(walk.instance, walk.CopyPlan());
    EXPECT_NEAR(walk.evaluator.score().overrun, full.overrun, 1e-6 * (1 + full.overrun));
    EXPECT_NEAR(walk.evaluator.score().cost, full.cost, 1e-6 * (1 + full.cost));
  }
}

TEST(EvaluatorTest, NoShortCutRefusesAMoveThatIsWithinItsAllowance) {
  int compared = 0;
  for (int seed = 0; seed < SweepLength(300); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = RandomFloorProblem(seed, 4 + seed % 14);
    Walk free(problem, seed);
    Walk limited(problem, seed);
    // Holding is itself a guess at what will pay.
    if (free.instance.has_waits) continue;
    for (int move = 0; move < 100; ++move) {
      const uint64_t draws = free.random();
      // A refusal may shuffle the jobs within a batch, so both walks must see it.
      if (!free.Propose(move, kNever, draws)) {
        ASSERT_FALSE(limited.Propose(move, kNever, draws));
        continue;
      }
      const std::optional<double> rise = free.evaluator.Try(free.energy, kNever);
      if (!rise) {
        ASSERT_TRUE(limited.Propose(move, kNever, draws));
        ASSERT_FALSE(limited.evaluator.Try(limited.energy, kNever));
        continue;
      }
      const double allowance = *rise + 1e-6 * (1 + std::abs(*rise));
      ASSERT_TRUE(limited.Propose(move, allowance, draws));
      ASSERT_TRUE(limited.evaluator.Try(limited.energy, allowance));
      ++compared;
    }
  }
  EXPECT_GT(compared, FewestHits(1000));
}

}  // namespace
}  // namespace fabsched::general
