#include "client/generate/generate.h"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "client/connection/calls.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace fabsched::client {
namespace {

using testing::AllOf;
using testing::Ge;
using testing::Le;

TEST(GenerateProblem, FollowsTable9) {
  const v1::Problem problem = GenerateProblem({.jobs = 3000, .machines = {3, 2}});
  EXPECT_EQ(problem.stages(0).ShortDebugString(), "capacity: 6 machine_count: 3");
  EXPECT_EQ(problem.stages(1).ShortDebugString(), "capacity: 6 machine_count: 2");
  double time = 0;
  double rate = 0;
  std::set<int> sizes;
  for (const v1::Job& job : problem.jobs()) {
    EXPECT_THAT(job.stage_times(), AllOf(testing::SizeIs(2), testing::Each(AllOf(Ge(1), Le(10)))));
    EXPECT_THAT(job.deterioration_rate(), AllOf(Ge(0), Le(1)));
    time += job.stage_times(0);
    rate += job.deterioration_rate();
    sizes.insert(job.size());
  }
  EXPECT_NEAR(time / 3000, 5.5, 0.2);
  EXPECT_NEAR(rate / 3000, 0.5, 0.02);
  EXPECT_THAT(sizes, testing::ElementsAre(1, 2, 3));
}

TEST(GenerateProblem, AFabIsInMidShift) {
  const v1::Problem problem = GenerateProblem({.kind = ProblemKind::kFab, .machines = {8}});
  ASSERT_EQ(problem.stages_size(), 1);
  std::set<std::string> families;
  for (const v1::Job& job : problem.jobs()) families.insert(job.family());
  EXPECT_EQ(families.size(), 4);
  EXPECT_THAT(std::ranges::count(problem.jobs(), 0.0, &v1::Job::release_time),
              AllOf(Ge(20), Le(60)));
  EXPECT_TRUE(std::ranges::any_of(problem.stages(0).machines(), [](const v1::Machine& machine) {
    return machine.available_time() > 0 && machine.completed_batches() > 0;
  }));
}

TEST(GenerateProblem, AnAreasToolsGrowWithItsLots) {
  const v1::Problem largest = GenerateProblem({.kind = ProblemKind::kArea, .jobs = 20'000});
  std::vector<int> machines;
  for (const v1::Stage& stage : largest.stages()) machines.push_back(stage.machines_size());
  EXPECT_THAT(machines, testing::ElementsAre(400, 1000, 500));
  EXPECT_EQ(GenerateProblem({.kind = ProblemKind::kArea, .stages = 2}).stages_size(), 2);
}

TEST(GenerateProblem, AnAreaUsesNearlyEveryRule) {
  const std::string text =
      GenerateProblem({.kind = ProblemKind::kArea, .jobs = 1000}).DebugString();
  for (const char* field :
       {"rebatching", "current_time", "transfer_time", "setups", "max_batches", "family_limits",
        "time_factor", "families", "last_family", "downtimes", "weight", "due_time", "deadline",
        "max_wait", "max_time", "machine_ids"}) {
    EXPECT_THAT(text, testing::HasSubstr(field));
  }
}

TEST(GenerateProblem, RoutesUseEveryRuleOfALiveFloor) {
  const v1::Problem problem = GenerateProblem({.kind = ProblemKind::kRoute});
  EXPECT_EQ(problem.jobs_size(), 100);
  for (const char* field : {"pinned_batches", "step_ids", "skip_bad_jobs", "weighted_overrun",
                            "missed_limits", "min_size", "short_batches_from", "queue_limits",
                            "min_wait", "latest_start", "deterioration_rate", "machine_times"}) {
    EXPECT_THAT(problem.DebugString(), testing::HasSubstr(field));
  }
}

// The schedule that route.h describes.
v1::Schedule WaitingLoadsAndThenOneLotAtATime(const v1::Problem& problem) {
  v1::Schedule schedule;
  std::map<std::string, int> positions;
  const auto add_batch = [&](int stage, int machine) {
    v1::Operation& run = *schedule.add_batches()->add_operations();
    run.set_stage(stage);
    run.set_machine_id(problem.stages(stage - 1).machines(machine).id());
    run.set_position(++positions[run.machine_id()]);
    run.set_clean_first(problem.stages(stage - 1).has_cleaning());
  };
  const auto add_step = [&](const v1::Job& job, const v1::Step& step) {
    schedule.mutable_batches()->rbegin()->add_job_ids(job.id());
    schedule.mutable_batches()->rbegin()->add_step_ids(step.id());
  };
  for (int waiting = 0; const v1::Job& job : problem.jobs()) {
    if (!job.steps(0).has_latest_start()) continue;
    if (waiting++ % 3 == 0) add_batch(2, waiting / 3 * 2);
    add_step(job, job.steps(0));
  }
  for (const v1::Job& job : problem.jobs()) {
    for (const v1::Step& step : job.steps()) {
      if (step.has_latest_start()) continue;
      add_batch(step.stage(), 0);
      add_step(job, step);
    }
  }
  return schedule;
}

TEST(GenerateProblem, RoutesHaveAScheduleThatMissesNoLimit) {
  const auto connection = Connection::Open({}).value();
  for (const int jobs : {0, 1, 3, 20, 130, 400}) {
    v1::EvaluateRequest request;
    *request.mutable_problem() =
        GenerateProblem({.kind = ProblemKind::kRoute, .jobs = jobs, .seed = jobs});
    request.mutable_problem()->clear_objective();  // Or a timing with misses might be the cheaper.
    *request.mutable_schedule() = WaitingLoadsAndThenOneLotAtATime(request.problem());
    const v1::EvaluateResponse response = Evaluate(*connection, request).value();
    EXPECT_EQ(response.violations_size() + response.skipped_jobs_size() + response.overruns_size(),
              0)
        << jobs;
  }
}

// People name a problem by its seed, so these values must never change.
TEST(GenerateProblem, ASeedNamesOneProblemForEver) {
  EXPECT_EQ(GenerateProblem({.seed = 1}).jobs(99).ShortDebugString(),
            R"(id: "J100" stage_times: 6.24 stage_times: 3.93 size: 1 deterioration_rate: 0.623)");
  EXPECT_EQ(GenerateProblem({.kind = ProblemKind::kFab, .seed = 1}).jobs(99).ShortDebugString(),
            R"(id: "L100" stage_times: 29.3 stage_times: 391.4 size: 25 )"
            R"(deterioration_rate: 0.025 family: "R2" release_time: 819.2)");
  EXPECT_NE(GenerateProblem({.seed = 2}).DebugString(), GenerateProblem({.seed = 1}).DebugString());
}

}  // namespace
}  // namespace fabsched::client
