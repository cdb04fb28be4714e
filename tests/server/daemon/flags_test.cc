#include "server/daemon/flags.h"

#include <cstdlib>
#include <sstream>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "gmock/gmock.h"
#include "server/pool/cpu_quota.h"

namespace fabsched::server {
namespace {

using testing::HasSubstr;

class ServerFlagsTest : public testing::Test {
 protected:
  std::variant<Config, int> Parse(std::vector<const char*> flags) {
    flags.insert(flags.begin(), "fabsched-server");
    return ParseFlags(static_cast<int>(flags.size()), flags.data(), out_, errors_);
  }

  std::string Fault(const std::vector<const char*>& flags) {
    errors_.str("");
    EXPECT_EQ(std::get<int>(Parse(flags)), 2);
    return errors_.str();
  }

  std::ostringstream out_;
  std::ostringstream errors_;
};

TEST_F(ServerFlagsTest, DefaultToLoopbackAndTheUsableCpus) {
  const auto config = std::get<Config>(Parse({}));
  EXPECT_EQ(config.listen.ToString(), "127.0.0.1:50051");
  EXPECT_EQ(config.metrics_listen.ToString(), "127.0.0.1:9464");
  EXPECT_EQ(config.service.workers, UsableCpus());
  EXPECT_EQ(config.drain_timeout, absl::Seconds(20));
}

TEST_F(ServerFlagsTest, ComeFromTheEnvironmentUnlessGiven) {
  setenv("FABSCHED_MAX_SOLVES", "7", 1);
  setenv("FABSCHED_LISTEN", "[::1]:9", 1);
  const absl::Cleanup restore = [] {
    unsetenv("FABSCHED_MAX_SOLVES");
    unsetenv("FABSCHED_LISTEN");
  };
  const auto config = std::get<Config>(Parse({"--max-solves", "8"}));
  EXPECT_EQ(config.service.max_solves, 8);
  EXPECT_EQ(config.listen.host, "::1");
  EXPECT_EQ(config.listen.port, 9);
  setenv("FABSCHED_MAX_SOLVES", "many", 1);
  EXPECT_THAT(Fault({}), HasSubstr(R"(--max-solves (FABSCHED_MAX_SOLVES): "many" is not valid)"));
  setenv("FABSCHED_LISTEN", "", 1);
  EXPECT_THAT(Fault({"--max-solves=8"}), HasSubstr(R"((FABSCHED_LISTEN): "" is not valid)"));
  EXPECT_EQ(std::get<Config>(Parse({"--max-solves=8", "--listen=a:1"})).listen.port, 1);
}

TEST_F(ServerFlagsTest, WithBadValuesNameTheFlagAndTheCure) {
  EXPECT_THAT(Fault({"--workers=0"}), HasSubstr("from 1 to 1024"));
  EXPECT_THAT(Fault({"--drain-timeout=20"}), HasSubstr("a duration with a unit"));
  EXPECT_THAT(Fault({"--max-time-limit=inf"}), HasSubstr("to 24h"));
  EXPECT_THAT(Fault({"--drain-delay=21s"}), HasSubstr("part of --drain-timeout"));
  EXPECT_THAT(Fault({"--tls-cert=a"}), HasSubstr("requires --tls-key"));
  EXPECT_THAT(Fault({"--tls-client-ca=a"}), HasSubstr("requires --tls-cert"));
  EXPECT_THAT(Fault({"--tls-cert", "", "--tls-key", ""}), HasSubstr("the path of a file"));
  EXPECT_THAT(Fault({"--port=1"}), HasSubstr("--port"));
  for (const char* address : {"50051", ":50051", "host:", "host:65536", "::1:80", "[::1:80"}) {
    EXPECT_THAT(Fault({"--listen", address}), HasSubstr("use HOST:PORT"));
  }
}

TEST_F(ServerFlagsTest, PrintTheVersion) {
  EXPECT_EQ(std::get<int>(Parse({"--version"})), 0);
  EXPECT_THAT(out_.str(), testing::MatchesRegex("fabsched-server [0-9]+\\.[0-9]+\\.[0-9]+\n"));
}

}  // namespace
}  // namespace fabsched::server
