// The client against servers on loopback that follow a script, failures included.
#include "client/connection/calls.h"

#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>

#include <algorithm>
#include <atomic>
#include <initializer_list>
#include <memory>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "client/connection/solve_history.h"
#include "client/durations.h"
#include "fabsched/v1/scheduler_service.grpc.pb.h"
#include "tests/client/matchers.h"

namespace fabsched::client {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// A response of a problem whose work can start at time 0.
v1::SolveResponse Reply(double makespan, double bound,
                        v1::StopReason reason = v1::STOP_REASON_UNSPECIFIED) {
  v1::SolveResponse response;
  response.mutable_schedule()->set_makespan(makespan);
  response.set_lower_bound(bound);
  response.set_gap((makespan - bound) / makespan);
  response.mutable_progress()->set_evaluations(100);
  response.set_stop_reason(reason);
  return response;
}

v1::SolveRequest RequestFor(const std::string& options) {
  return MessageFrom<v1::SolveRequest>(absl::StrCat("{\"options\": ", options, "}"));
}

std::atomic<int> responses_read = 0;

struct ScriptedCall {
  std::vector<v1::SolveResponse> responses;
  grpc::StatusCode code = grpc::OK;
  bool hangs = false;
};

// Answers each call with the next of its script, and the last over and over.
class ScriptedServer : public v1::SchedulerService::Service {
 public:
  ScriptedServer(std::initializer_list<ScriptedCall> script) : script_(script) {
    server_ = grpc::ServerBuilder()
                  .AddListeningPort("127.0.0.1:0", grpc::InsecureServerCredentials(), &port_)
                  .SetMaxReceiveMessageSize(-1)
                  .RegisterService(this)
                  .BuildAndStart();
  }

  std::string address() const { return absl::StrCat("127.0.0.1:", port_); }

  struct Received {
    v1::SolveRequest request;
    std::string request_id;
  };
  std::vector<Received> received() {
    const std::scoped_lock lock(mutex_);
    return received_;
  }

  grpc::Status Solve(grpc::ServerContext* context, const v1::SolveRequest* request,
                     grpc::ServerWriter<v1::SolveResponse>* stream) override {
    const grpc::string_ref id = context->client_metadata().find("x-request-id")->second;
    std::unique_lock lock(mutex_);
    const ScriptedCall& call = script_[std::min(received_.size(), script_.size() - 1)];
    received_.push_back({*request, {id.data(), id.size()}});
    lock.unlock();
    const int all_read = responses_read + static_cast<int>(call.responses.size());
    for (const v1::SolveResponse& response : call.responses) stream->Write(response);
    // An error would overtake responses that the client has yet to read.
    while ((call.hangs || responses_read < all_read) && !context->IsCancelled()) {
      absl::SleepFor(absl::Milliseconds(1));
    }
    context->AddTrailingMetadata("grpc-retry-pushback-ms", "1");
    return {call.code, call.code == grpc::OK ? "" : "scripted"};
  }

 private:
  std::vector<ScriptedCall> script_;
  std::mutex mutex_;
  std::vector<Received> received_;
  int port_ = 0;
  std::unique_ptr<grpc::Server> server_;
};

class Calls : public testing::Test, public SolveListener {
 protected:
  void OnResponse(const v1::SolveResponse& response) override {
    ++responses_read;
    seen_.push_back(absl::StrCat(response.schedule().makespan(), "/", response.lower_bound(),
                                 response.stop_reason() != 0 ? " last" : ""));
  }
  void OnResume(absl::string_view /*cause*/) override { seen_.emplace_back("resume"); }
  bool KeepGoing() override { return seen_.size() < interrupt_after_; }

  SolveOutcome SolveOn(std::vector<std::string> servers,
                       v1::SolveRequest request = RequestFor(R"({"timeLimit": "100s"})")) {
    const auto connection = Connection::Open({.servers = std::move(servers)});
    return Solve(**connection, std::move(request), *this, policy_);
  }

  RetryPolicy policy_ = {.first_pause = absl::Milliseconds(1)};
  size_t interrupt_after_ = 1000;
  std::vector<std::string> seen_;
};

TEST_F(Calls, RetriesARefusalAndCarriesTheLargestMessages) {
  v1::SolveResponse large = Reply(9, 1, v1::STOP_REASON_TIME_LIMIT);
  large.mutable_schedule()->add_batches()->add_job_ids(std::string(6 << 20, 'x'));
  ScriptedServer server = {
      {.code = grpc::UNAVAILABLE}, {.code = grpc::UNAVAILABLE}, {.responses = {large}}};
  v1::SolveRequest request;
  request.mutable_problem()->add_jobs()->set_id(std::string(6 << 20, 'x'));
  EXPECT_EQ(SolveOn({server.address()}, request).status, absl::OkStatus());
  EXPECT_THAT(seen_, ElementsAre("9/1 last"));
  EXPECT_EQ(server.received().size(), 3);
}

TEST_F(Calls, TriesTheNextServerWhenOneStaysFull) {
  ScriptedServer full = {{.code = grpc::UNAVAILABLE}};
  ScriptedServer idle = {{.responses = {Reply(9, 1, v1::STOP_REASON_TIME_LIMIT)}}};
  EXPECT_EQ(SolveOn({full.address(), idle.address()}).status, absl::OkStatus());
  EXPECT_TRUE(absl::IsUnavailable(SolveOn({full.address()}).status));
}

TEST_F(Calls, DoesNotRepeatBadInput) {
  ScriptedServer server = {{.code = grpc::INVALID_ARGUMENT}};
  EXPECT_THAT(SolveOn({server.address(), server.address()}).status, IsBadInput("scripted"));
  EXPECT_EQ(server.received().size(), 1);
}

TEST_F(Calls, ResumesFromTheBestScheduleAndLosesNothing) {
  ScriptedServer first = {{.responses = {Reply(20, 5), Reply(16, 8)}, .code = grpc::INTERNAL}};
  ScriptedServer second = {{.responses = {Reply(18, 4), Reply(10, 6, v1::STOP_REASON_TIME_LIMIT)}}};
  const SolveOutcome outcome = SolveOn({first.address(), second.address()});
  EXPECT_EQ(outcome.status, absl::OkStatus());
  EXPECT_THAT(seen_, ElementsAre("20/5", "16/8", "resume", "16/8", "10/8 last"));
  EXPECT_DOUBLE_EQ(outcome.best.value().gap(), 0.2);
  EXPECT_EQ(outcome.best.value().progress().evaluations(), 200);

  const ScriptedServer::Received resumed = second.received().at(0);
  EXPECT_EQ(resumed.request.initial_schedule().makespan(), 16);
  EXPECT_LT(FromProto(resumed.request.options().time_limit()), absl::Seconds(100));
  EXPECT_EQ(resumed.request_id, first.received().at(0).request_id);
}

TEST_F(Calls, ResumesAfterAnEarlyShutdown) {
  ScriptedServer server = {{.responses = {Reply(16, 8, v1::STOP_REASON_SERVER_SHUTDOWN)}},
                           {.responses = {Reply(12, 8, v1::STOP_REASON_TIME_LIMIT)}}};
  EXPECT_EQ(SolveOn({server.address()}).status, absl::OkStatus());
  EXPECT_THAT(seen_, ElementsAre("16/8", "resume", "12/8 last"));
}

TEST_F(Calls, AShutdownIsTheEndIfNoReplicaTakesOver) {
  ScriptedServer server = {{.responses = {Reply(16, 8, v1::STOP_REASON_SERVER_SHUTDOWN)}},
                           {.code = grpc::INTERNAL}};
  EXPECT_EQ(SolveOn({server.address()}).status, absl::OkStatus());
  EXPECT_THAT(seen_, ElementsAre("16/8", "resume", "16/8 last"));
}

TEST_F(Calls, GivesUpInTheEndButKeepsTheBest) {
  ScriptedServer dead = {{.responses = {Reply(16, 8)}, .code = grpc::INTERNAL},
                         {.code = grpc::INTERNAL}};
  const SolveOutcome outcome = SolveOn({dead.address()});
  EXPECT_TRUE(absl::IsUnavailable(outcome.status));
  EXPECT_EQ(outcome.best.value().schedule().makespan(), 16);
  EXPECT_EQ(dead.received().size(), 1 + policy_.max_fruitless_calls);

  ScriptedServer flapping = {{.responses = {Reply(16, 8)}}};
  EXPECT_TRUE(absl::IsUnavailable(SolveOn({flapping.address()}).status));
  EXPECT_EQ(flapping.received().size(), policy_.max_calls);
}

TEST_F(Calls, DoesNotWaitForEverOnAHungServer) {
  policy_.patience = absl::Milliseconds(300);
  ScriptedServer mute = {{.hangs = true}};
  EXPECT_THAT(SolveOn({mute.address()}).status.ToString(), HasSubstr("overdue"));

  ScriptedServer stuck = {{.responses = {Reply(16, 8)}, .hangs = true}, {.hangs = true}};
  const SolveOutcome outcome = SolveOn({stuck.address()}, RequestFor(R"({"timeLimit": "0.01s"})"));
  EXPECT_THAT(outcome.status.ToString(), HasSubstr("overdue"));
}

TEST_F(Calls, AnInterruptKeepsTheBestAndIsNoError) {
  interrupt_after_ = 1;
  ScriptedServer server = {{.responses = {Reply(16, 8)}, .hangs = true}};
  const SolveOutcome outcome = SolveOn({server.address()});
  EXPECT_EQ(outcome.status, absl::OkStatus());
  EXPECT_THAT(seen_, ElementsAre("16/8"));
}

TEST(Connection, RefusesWhatIsNoAddress) {
  for (const char* address : {"localhost", ":80", "localhost:0", "http://localhost:80", "a b:80"}) {
    EXPECT_THAT(Connection::Open({.servers = {address}}).status(), IsBadInput("is not HOST:PORT"));
  }
}

TEST(SolveHistory, AsksForWhatIsLeftOfEachLimit) {
  const absl::Time start = absl::UnixEpoch();
  SolveHistory history(RequestFor(R"({"timeLimit": "10s", "workLimit": 150, "seed": 7})"));
  history.Add(Reply(9, 1), start);
  history.Resume(start + absl::Seconds(4));
  EXPECT_EQ(
      history.request().options().DebugString(),
      RequestFor(R"({"timeLimit": "6s", "workLimit": 50, "seed": 7})").options().DebugString());

  history.Add(Reply(8, 1), start + absl::Seconds(4));
  EXPECT_EQ(history.best().value().progress().elapsed().seconds(), 4);
  EXPECT_TRUE(history.WellBeforeLimit(start + absl::Seconds(8)));
  EXPECT_FALSE(history.WellBeforeLimit(start + absl::Seconds(9.5)));
  history.Resume(start + absl::Seconds(11));
  EXPECT_EQ(
      history.request().options().DebugString(),
      RequestFor(R"({"timeLimit": "0s", "workLimit": 1, "seed": 7})").options().DebugString());
}

v1::SolveResponse FloorReply(double overrun, double cost, double cost_bound, double makespan) {
  v1::SolveResponse response = Reply(makespan, 1);
  response.mutable_schedule()->mutable_measures()->set_overrun(overrun);
  response.mutable_schedule()->mutable_measures()->set_cost(cost);
  response.set_cost_lower_bound(cost_bound);
  response.set_gap(overrun > 0 ? 1 : (cost - cost_bound) / cost);
  if (overrun > 0) response.add_overruns()->set_amount(overrun);
  return response;
}

// What the history makes of `second`, from a call that resumes one that had sent `first`.
v1::SolveResponse Joined(const v1::SolveResponse& first, const v1::SolveResponse& second,
                         const v1::SolveRequest& request = {}) {
  SolveHistory history(request);
  history.Add(first, {});
  history.Resume({});
  history.Add(second, {});
  return history.best().value();
}

TEST(SolveHistory, PrefersLessOverrunThenLessCostWhateverTheMakespan) {
  const v1::SolveResponse overrunning = FloorReply(3, 50, 40, /*makespan=*/7);
  const v1::SolveResponse dear = FloorReply(0, 100, 20, /*makespan=*/8);
  const v1::SolveResponse cheap = FloorReply(0, 80, 10, /*makespan=*/9);
  for (const v1::SolveResponse& best : {Joined(overrunning, dear), Joined(dear, overrunning)}) {
    EXPECT_EQ(best.schedule().makespan(), 8);
    EXPECT_EQ(best.overruns_size(), 0);
    EXPECT_EQ(best.cost_lower_bound(), 40);
    EXPECT_DOUBLE_EQ(best.gap(), 0.6);
  }
  for (const v1::SolveResponse& best : {Joined(cheap, dear), Joined(dear, cheap)}) {
    EXPECT_EQ(best.schedule().makespan(), 9);
    EXPECT_DOUBLE_EQ(best.gap(), 0.75);
  }
}

TEST(SolveHistory, KeepsTheGapAtOneUntilACallProvesTheOverrunUnavoidable) {
  const v1::SolveResponse unproved = FloorReply(3, 50, 40, 7);
  v1::SolveResponse proved = FloorReply(3, 60, 30, 7);
  EXPECT_EQ(Joined(proved, unproved).gap(), 1);
  proved.set_gap(0.5);
  EXPECT_DOUBLE_EQ(Joined(proved, unproved).gap(), 0.2);
}

TEST(SolveHistory, WithPricedLimitsPrefersLessCostWhateverTheOverrun) {
  v1::SolveRequest request;
  request.mutable_problem()->mutable_objective()->set_missed_limits(1);
  const v1::SolveResponse cheap = FloorReply(3, 50, 10, /*makespan=*/7);
  const v1::SolveResponse dear = FloorReply(0, 100, 40, /*makespan=*/8);
  for (const v1::SolveResponse& best :
       {Joined(cheap, dear, request), Joined(dear, cheap, request)}) {
    EXPECT_EQ(best.schedule().makespan(), 7);
    EXPECT_DOUBLE_EQ(best.gap(), 0.2);
  }
}

TEST(SolveHistory, ResumesWithoutFieldsThatAnOlderReplicaWouldRefuse) {
  SolveHistory history({});
  history.Add(
      MessageFrom<v1::SolveResponse>(R"({"schedule": {"measures": {"missedLimits": 1}, "batches": [
      {"operations": [{"stage": 1, "startReason": "START_REASON_JOB", "startJobIndex": 0}]}]}})"),
      {});
  history.Resume({});
  EXPECT_EQ(history.request().initial_schedule().ShortDebugString(),
            "batches { operations { stage: 1 } }");
}

TEST(SolveHistory, ResumesAgainstTheSamePreviousSchedule) {
  v1::SolveRequest request;
  request.mutable_problem()->mutable_previous_schedule()->add_batches()->add_job_ids("old");
  SolveHistory history(request);
  history.Add(FloorReply(0, 80, 10, 9), {});
  history.Resume({});
  EXPECT_EQ(history.request().problem().DebugString(), request.problem().DebugString());
  EXPECT_EQ(history.request().initial_schedule().makespan(), 9);
}

TEST(SolveHistory, NeverResumesWithMoreThanAServerTakes) {
  const auto resumed = [](int id_bytes) {
    v1::SolveResponse response;
    v1::Batch& batch = *response.mutable_schedule()->add_batches();
    batch.add_job_ids(std::string(id_bytes, 'x'));
    for (int i = 0; i < 1'000; ++i) batch.add_operations()->set_end_time(1);
    SolveHistory history({});
    history.Add(response, {});
    history.Resume({});
    EXPECT_LE(history.request().ByteSizeLong(), 16 << 20);
    return history.request().initial_schedule();
  };
  EXPECT_EQ(resumed((16 << 20) - 5'000).batches(0).operations(0).end_time(), 0);
  EXPECT_EQ(resumed(16 << 20).batches_size(), 0);
}

TEST(SolveHistory, KnowsTheDefaultTimeLimit) {
  EXPECT_EQ(SolveHistory({}).TimeLeft({}), absl::Seconds(1));
  EXPECT_EQ(SolveHistory(RequestFor(R"({"workLimit": 5})")).TimeLeft({}), absl::InfiniteDuration());
}

}  // namespace
}  // namespace fabsched::client
