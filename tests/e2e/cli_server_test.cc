// The real CLI against real servers on loopback.
#include <csignal>
#include <cstdlib>
#include <string>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "tests/e2e/cli_process.h"
#include "tests/server/support/certificate_authority.h"
#include "tests/server/support/eventually.h"
#include "tests/server/support/server_process.h"

namespace fabsched::client {
namespace {

using absl::StrCat;
using server::CertificateAuthority;
using server::ServerProcess;
using testing::HasSubstr;

std::string QuickSolveOn(const std::string& address) {
  return StrCat("solve jobs100.json --format json --work-limit 2000 --threads 1 --server ",
                address);
}

std::string StreamFrom(const std::string& addresses, const std::string& time_limit) {
  return StrCat("solve jobs100.json --format jsonl --threads 1 --time-limit ", time_limit,
                " --server ", addresses);
}

TEST(CliWithServer, GetsWhatItWouldInProcessAndIsLoggedByItsId) {
  const ServerProcess server;
  CliProcess remote(QuickSolveOn(server.address()) + " --request-id shift-7");
  CliProcess local("solve jobs100.json --format json --work-limit 2000 --threads 1");
  ASSERT_EQ(remote.Wait(), 0) << remote.err();
  ASSERT_EQ(local.Wait(), 0) << local.err();
  EXPECT_EQ(remote.result().schedule().DebugString(), local.result().schedule().DebugString());
  EXPECT_TRUE(server::Eventually([&] { return absl::StrContains(server.log(), "shift-7"); }));

  const server::ScratchFolder files;
  EXPECT_TRUE(EndsAs(StrCat("evaluate jobs100.json ", files.Write("r.json", remote.out()),
                            " --server ", server.address()),
                     0, ""));
  EXPECT_TRUE(EndsAs(QuickSolveOn(server.address()) + " --gap-limit -1", 2, "gap_limit"));
}

TEST(CliWithServer, AnUnreachableServerIsExitCode3OrIsSkipped) {
  ServerProcess gone;
  const ServerProcess live;
  gone.Signal(SIGKILL);
  gone.Wait();
  EXPECT_TRUE(EndsAs(QuickSolveOn(gone.address()), 3,
                     StrCat("cannot reach ", gone.address(), " (Connection refused)")));
  EXPECT_TRUE(EndsAs(QuickSolveOn(gone.address()) + " --server " + live.address(), 0, ""));
}

TEST(CliWithServer, ReachesThisMachineByNameAndWithoutTheProxy) {
  const ServerProcess server;
  const ServerProcess not_a_proxy;
  setenv("grpc_proxy", StrCat("http://", not_a_proxy.metrics_address()).c_str(), 1);
  const std::string port = server.address().substr(server.address().rfind(':'));
  EXPECT_TRUE(EndsAs(QuickSolveOn("localhost" + port), 0, ""));
  unsetenv("grpc_proxy");
}

TEST(CliWithServer, SpeaksMutualTls) {
  const CertificateAuthority authority;
  const CertificateAuthority::Files own = authority.Issue("server");
  const CertificateAuthority::Files client = authority.Issue("client");
  const ServerProcess server(
      {"--tls-cert", own.certificate, "--tls-key", own.key, "--tls-client-ca", authority.root()});
  const std::string solve = QuickSolveOn(server.address());
  const std::string trust = " --tls-ca " + authority.root();
  const std::string identity =
      StrCat(" --tls-cert ", client.certificate, " --tls-key ", client.key);

  EXPECT_TRUE(EndsAs(solve + trust + identity, 0, ""));
  EXPECT_TRUE(EndsAs(solve + trust + identity + " --tls-server-name localhost", 0, ""));
  EXPECT_TRUE(EndsAs(solve + trust + identity + " --tls-server-name other", 3, "cannot reach"));
  EXPECT_TRUE(EndsAs(solve + identity, 3, "--tls-ca"));
  EXPECT_TRUE(EndsAs(solve + trust, 3, "--tls-cert"));
  EXPECT_TRUE(EndsAs(solve, 3, "needs --tls"));
  EXPECT_TRUE(EndsAs(solve + " --tls-ca lots.csv", 2, "holds no certificate"));
  EXPECT_TRUE(EndsAs(solve + " --tls-ca ''", 2, "--tls-ca: it is empty"));
}

// SIGKILL breaks the stream, and SIGTERM ends it with SERVER_SHUTDOWN.
class LostReplica : public testing::TestWithParam<int> {};

TEST_P(LostReplica, TheSearchGoesOnElsewhere) {
  ServerProcess first({"--drain-delay=0s", "--drain-timeout=0s"});
  ServerProcess second({"--max-time-limit=200ms"});
  CliProcess cli(StreamFrom(StrCat(first.address(), ",", second.address()), "10m"));
  ASSERT_TRUE(cli.AwaitLine());
  first.Signal(GetParam());
  ASSERT_EQ(cli.Wait(), 0) << cli.err();
  EXPECT_TRUE(KeepPromises(cli.responses()));
  EXPECT_EQ(cli.responses().back().stop_reason(), v1::STOP_REASON_TIME_LIMIT);
  EXPECT_THAT(cli.err(), HasSubstr("resuming"));
}

INSTANTIATE_TEST_SUITE_P(CliWithServer, LostReplica, testing::Values(SIGKILL, SIGTERM));

TEST(CliWithServer, TheBestScheduleOutlivesTheOnlyServer) {
  ServerProcess server;
  CliProcess cli(StrCat("solve jobs100.json --time-limit 10m --server ", server.address()));
  ASSERT_TRUE(server::Eventually([&] { return absl::StrContains(cli.err(), "first schedule"); }));
  server.Signal(SIGKILL);
  EXPECT_EQ(cli.Wait(), 3);
  EXPECT_THAT(cli.out(), HasSubstr("for 100 jobs in"));
  EXPECT_THAT(cli.err(), HasSubstr("the result is the best schedule so far"));
}

}  // namespace
}  // namespace fabsched::client
