#include <filesystem>

#include "tests/server/server_test.h"
#include "tests/server/support/certificate_authority.h"

namespace fabsched::server {
namespace {

class TlsServerTest : public ServerTest {
 protected:
  // Whether a new connection with these settings gets a schedule.
  bool Serves(const ChannelSettings& settings) {
    const ApiClient client(server_->address(), settings);
    return client.Solve(MakeRequest(problem_, "time_limit {}")).status.ok();
  }

  ChannelSettings Caller(const CertificateAuthority& signer) const {
    const auto [certificate, key] = signer.Issue("caller");
    return {.root_certificate = authority_.root(), .certificate = certificate, .key = key};
  }

  static void Overwrite(const std::string& path, const std::string& source) {
    std::filesystem::copy_file(source, path, std::filesystem::copy_options::overwrite_existing);
  }

  const CertificateAuthority authority_;
  const CertificateAuthority stranger_;
  const CertificateAuthority::Files files_ = authority_.Issue("server");
};

TEST_F(TlsServerTest, ServesOnlyTlsButProbesStayPlain) {
  StartServer({"--tls-cert", files_.certificate, "--tls-key", files_.key});
  EXPECT_TRUE(Serves({.root_certificate = authority_.root()}));
  EXPECT_FALSE(Serves({.root_certificate = stranger_.root()}));
  EXPECT_FALSE(Serves({}));
  EXPECT_EQ(HttpGet(server_->metrics_address(), "/readiness").status, 200);
}

TEST_F(TlsServerTest, MutualTlsTakesOnlyCallersOfTheCurrentAuthority) {
  const ScratchFolder folder;
  const std::string client_ca = folder.Write("ca.pem", TextOfFile(authority_.root()));
  StartServer(
      {"--tls-cert", files_.certificate, "--tls-key", files_.key, "--tls-client-ca", client_ca});
  const ChannelSettings known = Caller(authority_);
  const ChannelSettings unknown = Caller(stranger_);
  EXPECT_TRUE(Serves(known));
  EXPECT_FALSE(Serves(unknown));
  EXPECT_FALSE(Serves({.root_certificate = authority_.root()}));

  Overwrite(client_ca, stranger_.root());
  EXPECT_TRUE(Eventually([&] { return Serves(unknown); }));
  EXPECT_FALSE(Serves(known));
}

TEST_F(TlsServerTest, ARotatedCertificateIsServedAndOpenConnectionsGoOn) {
  StartServer({"--tls-cert", files_.certificate, "--tls-key", files_.key},
              {.root_certificate = authority_.root()});
  ASSERT_EQ(client_->Health(""), "SERVING");
  const CertificateAuthority::Files rotated = stranger_.Issue("server");

  // Half a rotation must do no lasting harm.
  Overwrite(files_.certificate, rotated.certificate);
  EXPECT_TRUE(Eventually([&] { return !Serves({.root_certificate = authority_.root()}); }));
  Overwrite(files_.key, rotated.key);
  EXPECT_TRUE(Eventually([&] { return Serves({.root_certificate = stranger_.root()}); }));
  EXPECT_EQ(Solve("time_limit {}").status, absl::OkStatus());
}

TEST_F(TlsServerTest, UnusableFilesStopTheStartAndAreNamed) {
  const auto expect_fault = [&](const std::string& flag, const std::string& path,
                                const std::string& cause) {
    ServerProcess server({"--tls-cert", files_.certificate, "--tls-key", files_.key, flag, path});
    EXPECT_EQ(server.Wait(), 2);
    EXPECT_THAT(server.log(), testing::HasSubstr(flag + ": cannot use " + path + ": " + cause));
  };
  expect_fault("--tls-cert", files_.certificate + ".missing", "No such file");
  expect_fault("--tls-cert", files_.key, "it does not hold a PEM certificate");
  expect_fault("--tls-key", stranger_.Issue("other").key, "it does not hold the unencrypted");
  expect_fault("--tls-client-ca", files_.key, "it does not hold PEM certificates");
}

}  // namespace
}  // namespace fabsched::server
