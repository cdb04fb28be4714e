// Admission and the stated limits.
#include <future>

#include "absl/strings/str_format.h"
#include "core/model/limits.h"
#include "grpcpp/security/server_credentials.h"
#include "grpcpp/server_builder.h"
#include "server/host.h"
#include "server/limits.h"
#include "tests/server/server_test.h"

namespace fabsched::server {
namespace {

using absl::StatusCode;
using OverloadTest = ServerTest;

TEST_F(OverloadTest, ACallPastMaxSolvesIsRefusedWithPushback) {
  StartServer({"--max-solves=2"});
  const std::array calls = {OpenEndless(), OpenEndless()};
  const Reply refused = Solve("");
  EXPECT_THAT(refused.status, IsError(StatusCode::kUnavailable, "limit of 2 calls"));
  EXPECT_TRUE(refused.responses.empty());
  EXPECT_NEAR(std::stoi(refused.pushback), 500, 250);
  EXPECT_THAT(client_->Evaluate(ToMessage(problem_), {}).status(),
              IsError(StatusCode::kUnavailable, "limit of 2 calls"));
  EXPECT_EQ(client_->Health("readiness"), "SERVING");
}

TEST_F(OverloadTest, ACallPastTheJobBudgetIsRefusedAndASmallerOneIsNot) {
  StartServer({"--max-live-jobs=150"});
  const auto call = OpenEndless();
  EXPECT_THAT(Solve("").status, IsError(StatusCode::kUnavailable, "limit of 150 jobs"));
  problem_.jobs.resize(50);
  ExpectSoundStream(Solve("time_limit {}"), v1::STOP_REASON_TIME_LIMIT);
}

TEST_F(OverloadTest, ASlotIsFreeByTheTimeItsCallerHearsOfTheEnd) {
  StartServer({"--max-solves=1"});
  for (int i = 0; i < 30; ++i) {
    ASSERT_EQ(Solve("time_limit {}").status, absl::OkStatus());
    ASSERT_EQ(Solve("threads: -1").status.code(), StatusCode::kInvalidArgument);
    ASSERT_EQ(client_->Evaluate(ToMessage(problem_), {}).status(), absl::OkStatus());
  }
}

// gRPC retries only if the refusal came before any header.
TEST_F(OverloadTest, ThePublishedServiceConfigRetriesARefusal) {
  StartServer({"--max-solves=1"}, {.retry = true});
  auto holder = OpenEndless();
  auto retried = std::async(std::launch::async, [&] { return Solve("time_limit {}"); });
  EXPECT_TRUE(Eventually([&] { return SolveCalls("overloaded") > 0; }));
  holder.reset();
  ExpectSoundStream(retried.get(), v1::STOP_REASON_TIME_LIMIT);
}

TEST_F(OverloadTest, ACallerThatNeverReadsLosesItsSlot) {
  struct LastOutcome : CallObserver {
    void OnCallEnded(const CallRecord& call) override { outcome = call.outcome; }
    std::atomic<Outcome> outcome = Outcome::kOk;
  } observer;
  grpc::ServerBuilder builder;
  int port = 0;
  builder.AddListeningPort("127.0.0.1:0", grpc::InsecureServerCredentials(), &port);
  const auto host = Host::Start(builder, {.reader_timeout = absl::Milliseconds(20)}, observer);
  const ApiClient client("127.0.0.1:" + std::to_string(port), {.tiny_buffers = true});

  const auto call = client.Open(MakeRequest(PaperProblem(1, 300, 2, 2), "work_limit: 1000"));
  EXPECT_TRUE(Eventually([&] { return observer.outcome == Outcome::kAbandoned; }));
  EXPECT_EQ(host->runtime().admission.load().calls, 0);
  EXPECT_EQ(call->Finish().status.code(), StatusCode::kCancelled);
}

TEST_F(OverloadTest, InputPastALimitIsRefusedByName) {
  StartServer();
  const auto refused = [](const char* text) { return IsError(StatusCode::kInvalidArgument, text); };
  EXPECT_THAT(Solve("threads: 65").status, refused("options.threads: 65"));
  EXPECT_THAT(Solve("eda_de { population_size: 1001 }").status, refused("population_size: 1001"));
  EXPECT_THAT(Solve("time_limit { seconds: 86401 }").status, refused("at most 24h"));
  problem_.jobs[0].id.assign(kMaxIdBytes + 1, 'x');
  EXPECT_THAT(Solve("").status, refused("jobs[0]"));
  problem_.jobs[0].id.assign(kMaxRequestBytes, 'x');
  EXPECT_THAT(Solve("").status, IsError(StatusCode::kResourceExhausted, "16777216"));
  problem_ = PaperProblem(1, 10, kMaxMachinesPerStage + 1, 1);
  EXPECT_THAT(Solve("").status, refused("stages[0]"));
}

TEST_F(OverloadTest, TooManyJobsAreNotRetryableEvenOnAFullServer) {
  StartServer({"--max-solves=1"});
  const auto call = OpenEndless();
  problem_ = PaperProblem(1, kMaxJobs + 1, 2, 2);
  EXPECT_THAT(Solve("").status, IsError(StatusCode::kInvalidArgument, "limit of 20000"));
}

// Every job is a batch of its own, and every field is as long as it can be.
Problem ProblemAtTheLimits() {
  const auto id = [](char kind, int number) { return absl::StrFormat("%c%031d", kind, number); };
  Problem problem = {.stages = {{.capacity = 1}, {.capacity = 1}}};
  for (int i = 0; i < 2 * kMaxMachinesPerStage; ++i) {
    problem.stages[i % 2].machines.push_back(
        {.id = id('M', i), .available_time = 1, .completed_batches = kMaxCompletedBatches});
  }
  for (int i = 0; i < kMaxJobs; ++i) {
    problem.jobs.push_back({.id = id('J', i), .stage_times = {1.0 + i % 7, 2.5}, .size = 1});
  }
  return problem;
}

TEST_F(OverloadTest, ResponsesAtTheLimitsFitAClientsDefaultOf4MiB) {
  StartServer();
  problem_ = ProblemAtTheLimits();
  v1::SolveRequest request = MakeRequest(problem_, "time_limit {}");
  const Reply cold = client_->Solve(request);
  ASSERT_EQ(cold.status, absl::OkStatus());
  EXPECT_EQ(cold.last().schedule().batches_size(), kMaxJobs);
  EXPECT_EQ(client_->Evaluate(request.problem(), cold.last().schedule()).status(),
            absl::OkStatus());

  // Now every job is both gone and new, which makes the most repairs and violations.
  *request.mutable_initial_schedule() = cold.last().schedule();
  for (v1::Job& job : *request.mutable_problem()->mutable_jobs()) job.mutable_id()->front() = 'K';
  const Reply repaired = client_->Solve(request);
  ASSERT_EQ(repaired.status, absl::OkStatus());
  EXPECT_FALSE(repaired.last().repairs().empty());
  EXPECT_EQ(client_->Evaluate(request.problem(), cold.last().schedule()).status(),
            absl::OkStatus());
}

}  // namespace
}  // namespace fabsched::server
