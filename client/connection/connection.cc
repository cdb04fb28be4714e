#include "client/connection/connection.h"

#include <grpc/support/log.h>
#include <grpcpp/channel.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/generic/generic_stub.h>
#include <grpcpp/security/credentials.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <random>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "client/connection/service_config.h"
#include "client/files/read_file.h"
#include "client/status_macros.h"
#include "client/text/printable.h"
#include "server/in_process_server.h"

namespace fabsched::client {
namespace {

using Deadline = std::chrono::system_clock::time_point;

constexpr std::chrono::seconds kConnectTimeout(5);
// Enough for a batch at each step of the most jobs, with the longest ids.
constexpr int kMaxMessageBytes = 128 << 20;

bool IsVisibleAscii(const std::string& text) {
  return std::ranges::all_of(text, [](char c) { return absl::ascii_isgraph(c); });
}

// gRPC would take any of these mistakes for a host name, and fail much less clearly.
absl::Status CheckAddress(const std::string& address) {
  if (absl::StartsWith(address, "unix:") || absl::StartsWith(address, "dns:")) {
    return absl::OkStatus();
  }
  const size_t colon = address.rfind(':');
  int port = 0;
  if (colon != std::string::npos && colon > 0 && IsVisibleAscii(address) &&
      !absl::StrContains(address, '/') && absl::SimpleAtoi(address.substr(colon + 1), &port) &&
      port >= 1 && port <= 65535) {
    return absl::OkStatus();
  }
  return absl::InvalidArgumentError(
      absl::StrCat("--server: ", Quoted(address), " is not HOST:PORT, such as 127.0.0.1:50051"));
}

absl::Status ReadPem(const char* flag, const std::string& path, const char* content,
                     std::string& pem) {
  if (path.empty()) return absl::OkStatus();
  FABSCHED_ASSIGN_OR_RETURN(pem, ReadFile(path));
  if (absl::StrContains(pem, absl::StrCat(content, "-----"))) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat(flag, ": ", Printable(path), " holds no ",
                                                 absl::AsciiStrToLower(content), " in PEM form"));
}

absl::StatusOr<std::shared_ptr<grpc::ChannelCredentials>> TlsCredentials(
    const ConnectionOptions& options) {
  grpc::SslCredentialsOptions tls;
  FABSCHED_RETURN_IF_ERROR(ReadPem("--tls-ca", options.tls_ca, "CERTIFICATE", tls.pem_root_certs));
  FABSCHED_RETURN_IF_ERROR(
      ReadPem("--tls-cert", options.tls_cert, "CERTIFICATE", tls.pem_cert_chain));
  FABSCHED_RETURN_IF_ERROR(
      ReadPem("--tls-key", options.tls_key, "PRIVATE KEY", tls.pem_private_key));
  return grpc::SslCredentials(tls);
}

grpc::ChannelArguments RemoteChannelArguments(const std::string& address,
                                              const ConnectionOptions& options) {
  grpc::ChannelArguments arguments;
  arguments.SetServiceConfigJSON(std::string(kServiceConfig));
  arguments.SetMaxReceiveMessageSize(kMaxMessageBytes);
  arguments.SetMaxSendMessageSize(kMaxMessageBytes);
  // A request that overflows this buffer is not retried.
  arguments.SetInt(GRPC_ARG_PER_RPC_RETRY_BUFFER_SIZE, kMaxMessageBytes);
  // A search lasts seconds, so a replica that comes back must be noticed within one.
  arguments.SetInt(GRPC_ARG_INITIAL_RECONNECT_BACKOFF_MS, 100);
  arguments.SetInt(GRPC_ARG_MAX_RECONNECT_BACKOFF_MS, 1000);
  // A search that finds nothing better is silent. Only pings tell it from a frozen host.
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, 15'000);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, 10'000);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  // Through a proxy, watching health would take one replica's drain for the end of them all.
  if (!absl::StartsWith(address, "dns:")) arguments.SetInt(GRPC_ARG_INHIBIT_HEALTH_CHECKING, 1);
  // gRPC obeys http_proxy even for this machine, which a proxy would take to mean itself.
  for (const char* loopback : {"127.", "localhost:", "[::1]:"}) {
    if (absl::StartsWith(address, loopback)) arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  }
  if (!options.tls_server_name.empty()) arguments.SetSslTargetNameOverride(options.tls_server_name);
  return arguments;
}

// A channel gives the reason for its failure only to a call. Health checks are outside the retry
// policy, so this one fails at once.
std::string ReasonForFailure(const std::shared_ptr<grpc::Channel>& channel) {
  grpc::ClientContext context;
  context.set_deadline(std::chrono::system_clock::now() + std::chrono::seconds(1));
  grpc::CompletionQueue queue;
  const grpc::Slice empty;
  grpc::ByteBuffer response;
  grpc::Status status;
  const auto call = grpc::GenericStub(channel).PrepareUnaryCall(
      &context, "/grpc.health.v1.Health/Check", grpc::ByteBuffer(&empty, 1), &queue);
  call->StartCall();
  call->Finish(&response, &status, &status);
  void* tag = nullptr;
  bool ok = false;
  queue.Next(&tag, &ok);
  if (status.ok()) return "the connection failed";
  // The root cause comes last, after the layers that passed it on.
  const std::string message = status.error_message();
  const size_t cause = message.rfind(": ");
  return Printable(cause == std::string::npos ? message : message.substr(cause + 2));
}

absl::Status AwaitConnection(const std::shared_ptr<grpc::Channel>& channel, Deadline deadline,
                             const std::function<bool()>& keep_waiting) {
  while (true) {
    const grpc_connectivity_state state = channel->GetState(/*try_to_connect=*/true);
    if (state == GRPC_CHANNEL_READY) return absl::OkStatus();
    if (state == GRPC_CHANNEL_TRANSIENT_FAILURE) {
      return absl::UnavailableError(ReasonForFailure(channel));
    }
    const Deadline now = std::chrono::system_clock::now();
    if (now >= deadline || !keep_waiting()) {
      return absl::UnavailableError(absl::StrCat("no answer in ", kConnectTimeout.count(), " s"));
    }
    channel->WaitForStateChange(state, now + std::chrono::milliseconds(50));
  }
}

std::string RandomRequestId() {
  std::random_device device;
  return absl::StrFormat("%08x%08x", device(), device());
}

}  // namespace

Connection::Connection() = default;
Connection::~Connection() = default;

absl::StatusOr<std::unique_ptr<Connection>> Connection::Open(const ConnectionOptions& options) {
  // Failures are reported once, in the user's terms, unless gRPC's own log is asked for.
  if (std::getenv("GRPC_VERBOSITY") == nullptr) gpr_set_log_function([](gpr_log_func_args*) {});

  std::unique_ptr<Connection> connection(new Connection);
  if (options.servers.empty()) {
    connection->in_process_ = std::make_unique<server::InProcessServer>();
    return connection;
  }
  if (!IsVisibleAscii(options.request_id)) {
    return absl::InvalidArgumentError("--request-id: use only ASCII letters, digits and signs");
  }
  connection->request_id_ = options.request_id.empty() ? RandomRequestId() : options.request_id;
  connection->tls_ = options.tls || !options.tls_ca.empty() || !options.tls_cert.empty() ||
                     !options.tls_server_name.empty();
  std::shared_ptr<grpc::ChannelCredentials> credentials = grpc::InsecureChannelCredentials();
  if (connection->tls_) {
    FABSCHED_ASSIGN_OR_RETURN(credentials, TlsCredentials(options));
  }
  for (const std::string& address : options.servers) {
    FABSCHED_RETURN_IF_ERROR(CheckAddress(address));
    connection->servers_.push_back(
        {address, grpc::CreateCustomChannel(address, credentials,
                                            RemoteChannelArguments(address, options))});
    connection->servers_.back().channel->GetState(/*try_to_connect=*/true);
  }
  return connection;
}

absl::StatusOr<std::shared_ptr<grpc::Channel>> Connection::NextChannel(
    const std::function<bool()>& keep_waiting) {
  if (in_process()) return in_process_->channel();
  const Deadline deadline = std::chrono::system_clock::now() + kConnectTimeout;
  const size_t first = turn_++;
  std::vector<std::string> failures;
  for (size_t skipped = 0; skipped < servers_.size(); ++skipped) {
    const Server& server = servers_[(first + skipped) % servers_.size()];
    const absl::Status status = AwaitConnection(server.channel, deadline, keep_waiting);
    if (status.ok()) {
      turn_ += skipped;
      return server.channel;
    }
    failures.push_back(absl::StrCat(Printable(server.address), " (", status.message(), ")"));
  }
  return absl::UnavailableError(absl::StrCat(
      "cannot reach ", absl::StrJoin(failures, " or "), ". Check that the server is running",
      tls_ ? " with TLS, that --tls-ca signed its certificate for this name, and whether it needs "
             "--tls-cert"
           : ", and whether it needs --tls"));
}

void Connection::Label(grpc::ClientContext& context) const {
  if (!request_id_.empty()) context.AddMetadata("x-request-id", request_id_);
}

absl::Status Connection::Explain(const grpc::Status& status) const {
  if (status.ok()) return absl::OkStatus();
  const auto code = static_cast<absl::StatusCode>(status.error_code());
  if (code == absl::StatusCode::kInvalidArgument) {
    return absl::InvalidArgumentError(status.error_message());
  }
  if (code == absl::StatusCode::kResourceExhausted) {
    return absl::InvalidArgumentError(
        absl::StrCat("the problem is too large for the server: ", status.error_message()));
  }
  std::string message = absl::StrCat("the call failed with ", absl::StatusCodeToString(code));
  if (!status.error_message().empty()) absl::StrAppend(&message, ": ", status.error_message());
  if (!request_id_.empty()) absl::StrAppend(&message, " (request id ", request_id_, ")");
  return absl::UnavailableError(message);
}

}  // namespace fabsched::client
