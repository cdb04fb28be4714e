// Priced limits, skipped jobs and long routes through a real server.
#include "absl/strings/str_format.h"
#include "core/model/limits.h"
#include "tests/server/server_test.h"

namespace fabsched::server {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class RouteTest : public ServerTest {
 protected:
  void SetUp() override {
    StartServer();
    problem_ = {.stages = {{.capacity = 1, .machine_count = 1}}, .rebatching = true};
  }

  Job& AddJob(const std::string& id) {
    return problem_.jobs.emplace_back(
        Job{.id = id, .size = 1, .steps = {{.stage = 1, .time = 10}}});
  }

  bool Logs(const std::string& text) {
    return Eventually([&] { return server_->log().find(text) != std::string::npos; });
  }
};

TEST_F(RouteTest, APricedMissIsNamedByItsStepAndSetsOffNoAlert) {
  AddJob("A").steps = {{.stage = 1, .time = 10, .id = "first"},
                       {.stage = 1, .time = 5, .id = "again", .min_wait = 2, .latest_start = 9}};
  problem_.jobs[0].weight = 2;
  problem_.objective = Objective{.weighted_overrun = 1, .missed_limits = 100};
  const Reply reply = Solve("work_limit: 100");
  ASSERT_EQ(reply.status, absl::OkStatus());
  ASSERT_EQ(reply.last().overruns_size(), 1);
  EXPECT_EQ(reply.last().overruns(0).ShortDebugString(),
            R"(job: "A" stage: 1 amount: 3 step_id: "again")");
  const v1::Schedule& schedule = reply.last().schedule();
  EXPECT_THAT(schedule.measures().ShortDebugString(),
              AllOf(HasSubstr("cost: 206 "), HasSubstr("weighted_overrun: 6 missed_limits: 2")));
  EXPECT_EQ(schedule.batches(0).operations(0).start_reason(), v1::START_REASON_MACHINE);
  EXPECT_THAT(
      schedule.batches(1).ShortDebugString(),
      HasSubstr(R"(start_reason: START_REASON_JOB start_job_index: 0 } step_ids: "again")"));
  EXPECT_EQ(Metric("final_gap_ratio_count"), 1);
  EXPECT_EQ(Metric("final_overrun_count"), 0);
  EXPECT_TRUE(Logs(R"("priced_limits":true)")) << server_->log();
}

TEST_F(RouteTest, SkipsCountsAndLogsBadJobsEvenIfOnlyTheWireShowsTheirFault) {
  const google::protobuf::LogSilencer silencer;
  AddJob("garbled").family = "\x8e\x5f";
  AddJob("good");
  AddJob("id\xff");
  AddJob("large").size = 2;
  AddJob("endless").steps.resize(3 * kMaxStepsPerJob);
  EXPECT_THAT(Solve("").status, IsError(absl::StatusCode::kInvalidArgument, "not valid UTF-8"));
  EXPECT_EQ(Metric("skipped_jobs_total"), 0);

  problem_.skip_bad_jobs = true;
  const Reply reply = Solve("time_limit {}");
  ASSERT_EQ(reply.status, absl::OkStatus());
  ASSERT_EQ(reply.last().schedule().batches_size(), 1);
  EXPECT_THAT(reply.last().schedule().batches(0).job_ids(), testing::ElementsAre("good"));
  const auto skipped = [](const char* id, const char* cause) {
    return AllOf(testing::Property(&v1::SkippedJob::job, id),
                 testing::Property(&v1::SkippedJob::description, HasSubstr(cause)));
  };
  const auto all_four = testing::ElementsAre(
      skipped("garbled", "jobs[0].family: "), skipped("id\\xff", "is not valid UTF-8"),
      skipped("large", R"(jobs[3] (id "large"): size 2 exceeds)"),
      skipped("endless", "far past its limit of 1000"));
  EXPECT_THAT(reply.last().skipped_jobs(), all_four);
  EXPECT_THAT(
      client_->Evaluate(ToMessage(problem_), reply.last().schedule()).value().skipped_jobs(),
      all_four);
  EXPECT_EQ(Metric("skipped_jobs_total"), 8);
  EXPECT_TRUE(Logs(R"("jobs":5,"skipped_jobs":4,)")) << server_->log();
}

// Each step is a batch of its own, after a set-up and a cleaning, and misses a limit. The rest of
// the jobs that a problem may have are skipped.
TEST_F(RouteTest, ResponsesOfThirtyThousandStepsWithIdsFitAClientsDefaultOf4MiB) {
  constexpr int kJobs = 30'000 / kMaxStepsPerJob;
  problem_ = {.rebatching = true, .skip_bad_jobs = true};
  for (int stage = 0; stage < kMaxStages; ++stage) {
    problem_.stages.push_back({.capacity = 1,
                               .machines = {{.id = absl::StrFormat("%032d", stage),
                                             .completed_batches = kMaxCompletedBatches}},
                               .setups = {{.from_family = "", .to_family = "", .time = 1}},
                               .cleaning = Cleaning{.time = 1, .max_batches = 1}});
  }
  for (int number = 0; number < kJobs; ++number) {
    Job& job = problem_.jobs.emplace_back(Job{.id = absl::StrFormat("%016d", number), .size = 1});
    for (int step = 0; step < kMaxStepsPerJob; ++step) {
      job.steps.push_back({.stage = 1 + step % kMaxStages,
                           .time = 1,
                           .id = absl::StrFormat("%016d", step),
                           .min_wait = 9,
                           .latest_start = 0});
    }
  }
  for (int number = kJobs; number < kMaxJobs; ++number) {
    problem_.jobs.push_back(
        {.id = absl::StrFormat("%032d", number), .deterioration_rate = -1, .weight = -1});
  }
  const Reply reply = Solve("time_limit {}");
  ASSERT_EQ(reply.status, absl::OkStatus());
  EXPECT_EQ(reply.last().schedule().batches_size(), 30'000);
  EXPECT_GT(reply.last().ByteSizeLong(), 3 << 20);
  EXPECT_EQ(Metric("skipped_jobs_total"), kMaxJobs - kJobs);
}

}  // namespace
}  // namespace fabsched::server
