// The promises of Solve, by their numbers in docs/api.md.
#include <array>
#include <cmath>
#include <thread>

#include "core/solver.h"
#include "google/protobuf/util/time_util.h"
#include "server/in_process_server.h"
#include "tests/server/server_test.h"

namespace fabsched::server {
namespace {

using testing::AllOf;
using testing::HasSubstr;

absl::Duration Elapsed(const v1::SolveResponse& response) {
  return absl::Nanoseconds(
      google::protobuf::util::TimeUtil::DurationToNanoseconds(response.progress().elapsed()));
}

class SolveTest : public ServerTest {
 protected:
  void SetUp() override { StartServer(); }
};

TEST_F(SolveTest, Promises1And3EveryResponseStandsAloneAndOnlyTheLastStops) {
  for (int seed = 0; seed < 16; ++seed) {
    problem_ = RandomProblem(seed, 40);
    const Reply reply = Solve("work_limit: 20000");
    ASSERT_EQ(reply.status, absl::OkStatus());
    const bool optimal = reply.last().gap() == 0;
    ExpectSoundStream(reply, optimal ? v1::STOP_REASON_OPTIMAL : v1::STOP_REASON_WORK_LIMIT);
  }
}

TEST_F(SolveTest, Promise2TheFirstResponseIsConstructiveAndLaterOnesAreCoalescedNews) {
  const auto call = client_->Open(MakeRequest(problem_, kEndless));
  const v1::SolveResponse first = call->Read().value();
  const SolveResult constructed = Solver::Create(problem_, {}).value()->result();
  EXPECT_EQ(first.schedule().makespan(), constructed.schedule.makespan);
  const v1::SolveResponse second = call->Read().value();
  EXPECT_TRUE(second.schedule().makespan() < first.schedule().makespan() ||
              second.lower_bound() > first.lower_bound());

  const Reply reply = Solve("time_limit { nanos: 300000000 }");
  ExpectSoundStream(reply, v1::STOP_REASON_TIME_LIMIT);
  EXPECT_LE(reply.responses.size(), 2 + reply.duration / absl::Milliseconds(50));
}

TEST_F(SolveTest, Promise2ASlowReaderDoesNotHoldUpTheSearchAndGetsTheNewest) {
  problem_ = PaperProblem(1, 300, 4, 4);
  const ApiClient slow(server_->address(), {.tiny_buffers = true});
  const auto call = slow.Open(MakeRequest(problem_, "work_limit: 400000"));
  EXPECT_TRUE(Eventually(
      [&] { return Metric("evaluations_total") >= 400'000 && Metric("live_gap_max_ratio") == 0; }));
  const Reply reply = call->Finish();
  ExpectSoundStream(reply, v1::STOP_REASON_WORK_LIMIT);
  EXPECT_EQ(reply.responses.size(), 2);
}

TEST_F(SolveTest, Promise4ItEndsAtTheTimeLimitWhichIsOneSecondByDefault) {
  const auto by_default = client_->Open(MakeRequest(problem_));
  const Reply limited = Solve("time_limit { nanos: 100000000 }", {.deadline = absl::Hours(1)});
  ExpectSoundStream(limited, v1::STOP_REASON_TIME_LIMIT);
  EXPECT_GE(limited.duration, absl::Milliseconds(100));
  const Reply reply = by_default->Finish();
  ExpectSoundStream(reply, v1::STOP_REASON_TIME_LIMIT);
  EXPECT_GE(Elapsed(reply.last()), absl::Milliseconds(999));
  EXPECT_LT(Elapsed(reply.last()), absl::Minutes(1));
}

TEST_F(SolveTest, Promise4ATimeLimitOfZeroGivesTheFirstScheduleAlone) {
  const Reply reply = Solve("time_limit {}");
  ExpectSoundStream(reply, v1::STOP_REASON_TIME_LIMIT);
  EXPECT_EQ(reply.responses.size(), 1);
}

TEST_F(ServerTest, Promise4TheServersMaximumCapsEveryLimit) {
  StartServer({"--max-time-limit=30ms"});
  ExpectSoundStream(Solve(kEndless), v1::STOP_REASON_TIME_LIMIT);
  ExpectSoundStream(Solve("work_limit: 1000000000000000"), v1::STOP_REASON_TIME_LIMIT);
  ExpectSoundStream(Solve("", {.deadline = absl::Hours(1)}), v1::STOP_REASON_TIME_LIMIT);
}

TEST_F(SolveTest, Promise4ItEndsWhenItStalls) {
  ExpectSoundStream(Solve(std::string(kEndless) + "stall_limit { nanos: 2000000 }"),
                    v1::STOP_REASON_STALLED);
}

TEST_F(SolveTest, Promise5TheGapCountsFromTheEarliestStartAndItsLimitIsNotOptimal) {
  constexpr double kStart = 1e6;
  for (Job& job : problem_.jobs) job.release_time = kStart;
  const Reply reply = Solve(std::string(kEndless) + "gap_limit: 0.95");
  ExpectSoundStream(reply, v1::STOP_REASON_GAP_LIMIT);
  const double makespan = reply.last().schedule().makespan();
  EXPECT_NEAR(reply.last().gap(), (makespan - reply.last().lower_bound()) / (makespan - kStart),
              1e-9);
  EXPECT_GT(reply.last().gap(), 0);
}

TEST_F(SolveTest, Promise5AProofEndsTheCallEarly) {
  for (const int jobs : {0, 1}) {
    problem_.jobs = PaperProblem(1, jobs, 1, 1).jobs;
    const Reply reply = Solve(kEndless);
    ExpectSoundStream(reply, v1::STOP_REASON_OPTIMAL);
    EXPECT_EQ(reply.last().gap(), 0);
  }
}

TEST_F(SolveTest, Promise6AWorkLimitGivesOneScheduleOnAnyReplicaUnderAnyLoad) {
  const v1::SolveRequest request = MakeRequest(problem_, "work_limit: 300000 threads: 3 seed: 7");
  const auto schedule = [](const Reply& reply) { return reply.last().schedule().DebugString(); };
  const Reply alone = client_->Solve(request);
  ExpectSoundStream(alone, v1::STOP_REASON_WORK_LIMIT);

  const InProcessServer one_worker(1);
  EXPECT_EQ(schedule(ApiClient(one_worker.channel()).Solve(request)), schedule(alone));
  const std::array load = {OpenEndless(), OpenEndless()};
  EXPECT_EQ(schedule(client_->Solve(request, {.deadline = absl::Minutes(4)})), schedule(alone));
}

TEST_F(SolveTest, Promise7CancellingFreesTheWorkers) {
  const auto call = OpenEndless();
  EXPECT_TRUE(Eventually([&] { return Metric("busy_workers") == 2; }));
  call->Cancel();
  EXPECT_EQ(call->Finish().status.code(), absl::StatusCode::kCancelled);
  EXPECT_TRUE(Eventually([&] { return Metric("busy_workers") + Metric("live_calls") == 0; }));
  EXPECT_EQ(SolveCalls("cancelled"), 1);
}

TEST_F(SolveTest, Promise8BadInputNamesEachFieldAndValue) {
  problem_.jobs[3].id = "L17";
  problem_.jobs[3].size = 8;
  problem_.jobs[5].stage_times[1] = NAN;
  const Reply reply = Solve("threads: -1 time_limit { seconds: -2 }");
  EXPECT_EQ(reply.status.code(), absl::StatusCode::kInvalidArgument);
  EXPECT_TRUE(reply.responses.empty());
  EXPECT_THAT(std::string(reply.status.message()),
              AllOf(HasSubstr(R"(jobs[3] (id "L17"): size 8 exceeds the capacity 6 of stage 1)"),
                    HasSubstr("jobs[5]"), HasSubstr("options.threads: -1"),
                    HasSubstr("options.time_limit: -2s")));
}

TEST_F(SolveTest, Promise8ThousandsOfFaultsStillReachTheCaller) {
  problem_ = PaperProblem(1, 5'000, 2, 2);
  for (Job& job : problem_.jobs) job = {.id = "ロット%" + job.id};
  const absl::Status status = Solve("").status;
  EXPECT_THAT(status, IsError(absl::StatusCode::kInvalidArgument, "more faults"));
  EXPECT_LT(status.message().size(), 4'000);
}

TEST_F(SolveTest, Promise8TextThatIsNotUtf8IsNamed) {
  const google::protobuf::LogSilencer silencer;
  problem_.jobs[2].family = "caf\xe9";
  EXPECT_THAT(Solve("").status, IsError(absl::StatusCode::kInvalidArgument,
                                        R"(problem.jobs[2].family: "caf\xe9" is not valid UTF-8)"));
}

TEST_F(SolveTest, ThePapersAlgorithmsStopAfterTheirGenerations) {
  problem_ = PaperProblem(1, 30, 3, 3);
  for (const std::string name : {"EDA_DE", "EDA", "DE", "PSO", "VNS", "CUCKOO"}) {
    const Reply reply = Solve(std::string(kEndless) +
                              "generation_limit: 3 algorithm: " + "ALGORITHM_PAPER_" + name);
    ExpectSoundStream(reply, v1::STOP_REASON_GENERATION_LIMIT);
    EXPECT_EQ(reply.last().progress().generation(), 3);
  }
}

TEST_F(ServerTest, AnInProcessServerEndsItsCallsWhenItGoes) {
  std::optional<InProcessServer> server(std::in_place);
  client_.emplace(server->channel());
  const auto call = OpenEndless();
  const std::jthread stopper([&] { server.reset(); });
  ExpectSoundStream(call->Finish(), v1::STOP_REASON_SERVER_SHUTDOWN);
}

}  // namespace
}  // namespace fabsched::server
