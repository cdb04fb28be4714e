#include <algorithm>
#include <string>
#include <vector>

#include "core/model/to_schedule.h"
#include "gtest/gtest.h"
#include "tests/core/check/fault_matchers.h"
#include "tests/support/floor_brute_force.h"
#include "tests/support/problems.h"
#include "tests/support/route_example.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"
#include "tests/support/validate.h"

namespace fabsched {
namespace {

auto Pinning(const std::vector<Batch>& pins) {
  return [=](Problem& problem) { problem.pinned_batches = pins; };
}

TEST(PinsTest, MayBeAnyStepsAtAnyPositions) {
  Problem problem = RouteExample();
  problem.pinned_batches = {StepsAt(2, "F1", 70, {{"A", "anneal"}}),
                            StepsAt(2, "F1", -3, {{"B", "anneal"}})};
  EXPECT_EQ(Validate(problem), absl::OkStatus());
}

TEST(PinsTest, NamesAPinThatBreaksARule) {
  const Batch grow = StepsAt(2, "F1", 1, {{"A", "grow"}, {"B", "grow"}});
  const auto changed = [&](auto change) {
    return [=](Problem& problem) {
      problem.pinned_batches = {grow};
      change(problem, problem.pinned_batches[0]);
    };
  };
  const std::string first = R"(pinned_batches[0] (first job "A"): )";
  const std::string second = R"(pinned_batches[1] (first job "A"): )";
  ExpectFaultsOf(
      RouteExample(),
      {{Pinning({StepsAt(2, "F1", 1, {})}), "pinned_batches[0]: has no jobs"},
       {changed([](Problem&, Batch& b) { b.operations.clear(); }), first + "has 0 operations"},
       {changed([](Problem&, Batch& b) { b.operations.push_back(b.operations[0]); }),
        first + "has 2 operations"},
       {changed([](Problem&, Batch& b) { b.operations[0].stage = 3; }),
        first + "has an operation at stage 3"},
       {changed([](Problem&, Batch& b) { b.operations[0].machine_id = "WET"; }),
        first + R"(is on machine "WET", which stage 2 lacks)"},
       {changed([](Problem&, Batch& b) { b.step_ids.emplace_back(); }),
        first + "has 3 step_ids for 2 job_ids"},
       {changed([](Problem&, Batch& b) { b.job_ids[1] = "Z"; }),
        first + R"(holds job "Z", which is not)"},
       {changed([](Problem&, Batch& b) { b.step_ids[1] = "clean"; }),
        first + R"(holds job "B", which has no step "clean" to do at stage 2)"},
       {changed([](Problem&, Batch& b) { b.step_ids[1] = ""; }),
        first + R"(holds job "B", which has no step without an id to do at stage 2)"},
       {changed([](Problem& p, Batch&) { p.jobs[1].family = "poly"; }), first + "mixes families"},
       {changed([](Problem& p, Batch&) { p.jobs[1].size = p.stages[0].capacity = 4; }),
        first + "has a total size of 5"},
       {changed([](Problem& p, Batch&) { p.jobs[1].steps[0].machine_ids = {"F2"}; }),
        first + R"(is on machine "F1" at stage 2, which may not run job "B")"},
       {changed([](Problem& p, Batch&) {
          p.jobs[0].steps[0].machine_times = {{"F1", 101}};
          p.jobs[1].steps[0].max_time = 100;
        }),
        first + "has a normal time of 101"},
       {Pinning({StepsAt(2, "F1", 1, {{"A", "grow"}, {"A", "anneal"}})}),
        first + R"(holds two steps of job "A")"},
       {Pinning({grow, StepsAt(2, "F2", 1, {{"A", "grow"}})}),
        second + R"(holds step "grow" of job "A", which is already in pinned_batches[0])"},
       {Pinning({grow, StepsAt(2, "F1", 1, {{"A", "anneal"}})}),
        second + R"(takes position 1 of machine "F1" at stage 2, as does pinned_batches[0])"}});
}

TEST(PinsTest, NamesAPinThatCanNeverStart) {
  const std::string start =
      R"(pinned_batches[0] (first job "A"): can never start, as pins wait on each other in a )"
      R"(circle: it needs step "grow" of job "A" to pass stage 2)";
  const Batch anneal = StepsAt(2, "F1", 1, {{"A", "anneal"}});
  ExpectFaultsOf(RouteExample(),
                 {{Pinning({anneal, StepsAt(2, "F1", 2, {{"A", "grow"}})}),
                   start + " in pinned_batches[1], which cannot start either"},
                  {[&](Problem& p) {
                     p.pinned_batches = {anneal};
                     p.jobs[0].steps[0].machine_ids = {"F1"};
                   },
                   start + ", where every machine that may run it has a pin that cannot start"}});
}

// Each pin is sound on its own, but they come from anywhere in a schedule, and in any order.
TEST(PinsTest, AreRefusedExactlyIfBruteForceFindsNoSchedule) {
  int refused = 0;
  int accepted = 0;
  for (int seed = 0; seed < SweepLength(1'500); ++seed) {
    Problem problem = RandomRouteProblem(seed, 2 + seed % 3);
    if (!problem.rebatching) continue;
    const Instance instance = Instance::From(problem);
    Random random(seed);
    problem.pinned_batches = ToSchedule(instance, RandomPlan(instance, random)).batches;
    std::ranges::shuffle(problem.pinned_batches, random);
    problem.pinned_batches.resize(1 +
                                  random.Below(static_cast<int>(problem.pinned_batches.size())));
    for (int position = 0; Batch & pin : problem.pinned_batches)
      pin.operations[0].position = ++position;

    const absl::Status status = Validate(problem);
    ASSERT_EQ(status.ok(), !BestSchedule(problem).batches.empty()) << "seed " << seed << status;
    ++(status.ok() ? accepted : refused);
  }
  EXPECT_GT(refused, FewestHits(200));
  EXPECT_GT(accepted, FewestHits(200));
}

}  // namespace
}  // namespace fabsched
