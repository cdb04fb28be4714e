// The whole model through a real server, judged by the independent checker.
#include "absl/strings/str_format.h"
#include "core/model/limits.h"
#include "tests/server/server_test.h"

namespace fabsched::server {
namespace {

using FloorTest = ServerTest;

TEST_F(FloorTest, SolveAndEvaluateAgreeWithTheCheckerOnEveryRule) {
  StartServer();
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    problem_ = (seed < 60 ? RandomFloorProblem : RandomRouteProblem)(seed, 1 + seed % 15);
    const Reply reply = Solve("work_limit: 2000 threads: 1");
    ExpectSoundStream(reply, reply.last().stop_reason());
    const v1::Schedule& schedule = reply.last().schedule();
    double listed = 0;
    for (const v1::Overrun& overrun : reply.last().overruns()) listed += overrun.amount();
    EXPECT_NEAR(listed, schedule.measures().overrun(), 1e-6 * (1 + listed));

    const v1::EvaluateResponse evaluation =
        client_->Evaluate(ToMessage(problem_), schedule).value();
    EXPECT_TRUE(IsFeasibleAndMeasured(problem_, FromMessage(evaluation.schedule())));
    EXPECT_LE(OverrunAndCost(evaluation.schedule()), OverrunAndCost(schedule));
    EXPECT_LE(evaluation.cost_lower_bound(), evaluation.schedule().measures().cost());
  }
}

TEST_F(FloorTest, AnOverrunIsNamedCountedAndLogged) {
  StartServer();
  ASSERT_EQ(Solve("time_limit {}").status, absl::OkStatus());
  problem_ = {.stages = {{.capacity = 1, .machine_count = 1}},
              .jobs = {{.id = "late", .stage_times = {10}, .size = 1, .deadline = 3}},
              .objective = Objective{.flow_time = 2}};
  const Reply reply = Solve("work_limit: 100");
  ASSERT_EQ(reply.last().overruns_size(), 1);
  EXPECT_EQ(reply.last().overruns(0).ShortDebugString(), R"(job: "late" amount: 7)");
  EXPECT_EQ(Metric("final_overrun_count"), 2);
  EXPECT_EQ(Metric(R"(final_overrun_bucket{le="0"})"), 1);
  EXPECT_EQ(Metric("final_overrun_sum"), 7);
  EXPECT_TRUE(Eventually([&] {
    return server_->log().find(R"("overrun":7.0,"cost":20.0,)") != std::string::npos;
  })) << server_->log();
}

// Each step is a batch of its own, after a set-up and a cleaning, and misses its queue-time limit.
TEST_F(FloorTest, ResponsesOfThirtyThousandStepsFitAClientsDefaultOf4MiB) {
  constexpr int kStages = 10;
  const auto id = [](char kind, int number) { return absl::StrFormat("%c%031d", kind, number); };
  problem_ = {.rebatching = true};
  for (int stage = 0; stage < kStages; ++stage) {
    problem_.stages.push_back(
        {.capacity = 1,
         .machines = {{.id = id('M', stage), .completed_batches = kMaxCompletedBatches}},
         .setups = {{.from_family = "", .to_family = "", .time = 1}},
         .cleaning = Cleaning{.time = 1, .max_batches = 1}});
  }
  for (int number = 0; number < 30'000 / kStages; ++number) {
    Job& job = problem_.jobs.emplace_back(Job{.id = id('J', number), .size = 1});
    for (int stage = 1; stage <= kStages; ++stage) {
      job.steps.push_back({.stage = stage, .time = 1, .max_wait = 0});
    }
  }
  StartServer();
  const Reply reply = Solve("time_limit {}");
  ASSERT_EQ(reply.status, absl::OkStatus());
  EXPECT_EQ(reply.last().schedule().batches_size(), 30'000);
  EXPECT_GT(reply.last().ByteSizeLong(), 3 << 20);
}

}  // namespace
}  // namespace fabsched::server
