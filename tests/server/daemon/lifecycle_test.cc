// Starting, health, draining and the age of connections.
#include <cstdlib>

#include "absl/strings/str_cat.h"
#include "tests/server/server_test.h"

namespace fabsched::server {
namespace {

using testing::HasSubstr;

class LifecycleTest : public ServerTest {
 protected:
  int HttpStatus(const std::string& path) {
    return HttpGet(server_->metrics_address(), path).status;
  }

  void ExpectLiveAndReady(bool ready) {
    for (const char* name : {"readiness", "", "fabsched.v1.SchedulerService"}) {
      EXPECT_TRUE(
          Eventually([&] { return client_->Health(name) == (ready ? "SERVING" : "NOT_SERVING"); }));
    }
    EXPECT_EQ(HttpStatus("/readiness"), ready ? 200 : 503);
    EXPECT_EQ(Metric("ready"), ready ? 1 : 0);
    EXPECT_EQ(client_->Health("liveness"), "SERVING");
    EXPECT_EQ(HttpStatus("/liveness"), 200);
  }
};

TEST_F(LifecycleTest, ADrainTurnsReadinessOffRefusesNewCallsAndWaitsForRunningOnes) {
  StartServer({"--drain-timeout=1h"});
  ExpectLiveAndReady(true);
  auto call = OpenEndless();
  server_->Signal(SIGTERM);
  ExpectLiveAndReady(false);

  const Reply refused = Solve("");
  EXPECT_THAT(refused.status, IsError(absl::StatusCode::kUnavailable, "shutting down"));
  EXPECT_EQ(refused.pushback, "50");
  const double evaluations = Metric("evaluations_total");
  EXPECT_TRUE(Eventually([&] { return Metric("evaluations_total") > evaluations; }));
  call.reset();
  client_.reset();
  EXPECT_EQ(server_->Wait(), 0);
}

TEST_F(LifecycleTest, AtTheDrainTimeoutRunningCallsEndWithTheirBestSchedule) {
  StartServer({"--drain-timeout=100ms"});
  const auto call = OpenEndless();
  const absl::Time signalled_at = absl::Now();
  server_->Signal(SIGTERM);
  ExpectSoundStream(call->Finish(), v1::STOP_REASON_SERVER_SHUTDOWN);
  EXPECT_GE(absl::Now() - signalled_at, absl::Milliseconds(100));
}

TEST_F(LifecycleTest, CallsAreTakenDuringTheDrainDelayAndASecondSignalEndsThem) {
  StartServer({"--drain-delay=1h", "--drain-timeout=1h"});
  server_->Signal(SIGTERM);
  ExpectLiveAndReady(false);
  const auto call = OpenEndless();
  server_->Signal(SIGINT);
  ExpectSoundStream(call->Finish(), v1::STOP_REASON_SERVER_SHUTDOWN);
}

// The oldest thread after the main one is a library's, where one starts any before main.
TEST_F(LifecycleTest, BothSignalsAreHandledWhicheverThreadReceivesThem) {
  StartServer({"--drain-timeout=1h"});
  const auto call = OpenEndless();
  const std::vector<pid_t> threads = server_->threads();
  ASSERT_EQ(tgkill(server_->pid(), threads.at(1), SIGTERM), 0);
  ASSERT_TRUE(Eventually([&] { return HttpStatus("/readiness") == 503; }));
  ASSERT_EQ(tgkill(server_->pid(), threads.at(2), SIGINT), 0);
  ExpectSoundStream(call->Finish(), v1::STOP_REASON_SERVER_SHUTDOWN);
}

TEST_F(LifecycleTest, ACallerThatNeverReadsCannotHoldUpTheExit) {
  StartServer({"--drain-timeout=0s"}, {.tiny_buffers = true});
  const auto call = client_->Open(MakeRequest(problem_, kEndless));
  EXPECT_TRUE(Eventually([&] { return Metric("evaluations_total") > 0; }));
  server_->Signal(SIGTERM);
  EXPECT_EQ(server_->Wait(), 0);
}

TEST_F(LifecycleTest, AnOldConnectionIsReplacedWithoutCuttingOffItsCall) {
  StartServer({"--max-connection-age=1s"});
  const auto peer_in_line = [&](int index_from_end) {
    const std::string log = server_->log();
    size_t start = log.size();
    for (int i = 0; i <= index_from_end; ++i) start = log.rfind(R"("peer")", start - 1);
    return log.substr(start, log.find(',', start) - start);
  };
  ExpectSoundStream(Solve("time_limit { seconds: 1 nanos: 500000000 }"),
                    v1::STOP_REASON_TIME_LIMIT);
  ExpectSoundStream(Solve("time_limit {}", {.request_id = "second"}), v1::STOP_REASON_TIME_LIMIT);
  ASSERT_TRUE(Eventually([&] { return server_->log().find(R"("second")") != std::string::npos; }));
  EXPECT_NE(peer_in_line(0), peer_in_line(1));
}

TEST_F(LifecycleTest, TheLogWarnsOnlyWhereTheKernelCannotMeterUploads) {
  const auto whole_log = [](ServerProcess& server) {
    server.Signal(SIGTERM);
    EXPECT_EQ(server.Wait(), 0);
    return server.log();
  };
  ServerProcess guarded;
  EXPECT_THAT(whole_log(guarded), testing::Not(HasSubstr("uploads_unguarded")));

  setenv("LD_PRELOAD", FABSCHED_EMPTY_TCP_INFO_PATH, 1);
  ServerProcess unguarded;
  unsetenv("LD_PRELOAD");
  EXPECT_THAT(whole_log(unguarded), HasSubstr(R"("level":"warning","event":"uploads_unguarded")"));
}

TEST_F(LifecycleTest, APortInUseIsAClearError) {
  StartServer();
  for (const std::string flag : {"--listen", "--metrics-listen"}) {
    for (const std::string& address : {server_->address(), server_->metrics_address()}) {
      ServerProcess second({flag, address});
      EXPECT_EQ(second.Wait(), 3);
      EXPECT_THAT(second.log(), HasSubstr(absl::StrCat(flag, ": cannot listen on ", address,
                                                       ": the port is already in use")));
    }
  }
}

TEST_F(LifecycleTest, AnEmptyVariableIsRefusedForEveryFlag) {
  ServerProcess help({"--help"});
  const std::string manual = help.log();
  int variables = 0;
  for (size_t at = manual.find("FABSCHED_"); at != std::string::npos;
       at = manual.find("FABSCHED_", at + 1)) {
    const std::string variable = manual.substr(at, manual.find(')', at) - at);
    if (variable.ends_with("LISTEN")) continue;  // The test's own flags beat these two.
    setenv(variable.c_str(), "", 1);
    ServerProcess server;
    unsetenv(variable.c_str());
    ASSERT_EQ(server.address(), "") << variable;
    EXPECT_EQ(server.Wait(), 2);
    EXPECT_THAT(server.log(), HasSubstr(variable + R"(): "" is not valid)"));
    ++variables;
  }
  EXPECT_GE(variables, 10);
}

TEST_F(LifecycleTest, MetricsAndProbesWorkOnIpv6) {
  if (!HasIpv6Loopback()) GTEST_SKIP() << "This machine has no IPv6";
  StartServer({"--listen=[::1]:0", "--metrics-listen=[::1]:0"});
  EXPECT_THAT(server_->metrics_address(), testing::StartsWith("[::1]:"));
  ExpectLiveAndReady(true);
}

TEST_F(LifecycleTest, AnUnknownHealthNameIsNotFound) {
  StartServer();
  EXPECT_THAT(client_->Health("ready"), HasSubstr("NOT_FOUND"));
}

TEST_F(LifecycleTest, OtherHttpPathsAreNotFound) {
  StartServer();
  EXPECT_EQ(HttpStatus("/"), 404);
  EXPECT_EQ(HttpStatus("/metrics/more"), 404);
}

}  // namespace
}  // namespace fabsched::server
