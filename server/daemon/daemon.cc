#include "server/daemon/daemon.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "grpcpp/ext/proto_server_reflection_plugin.h"
#include "grpcpp/server_builder.h"
#include "server/daemon/tls.h"
#include "server/health_service.h"
#include "server/pool/socket_meter.h"

namespace fabsched::server {
namespace {

// Pings find callers that have vanished, and keep the connection of a quiet search open.
constexpr absl::Duration kKeepaliveTime = absl::Seconds(30);
constexpr absl::Duration kKeepaliveTimeout = absl::Seconds(20);
// Below the 10 s that gRPC's clients keep between pings at least. The default is five minutes.
constexpr absl::Duration kShortestClientPingInterval = absl::Seconds(5);

// A client that watches health turns to other replicas at once, but has calls on their way here.
constexpr absl::Duration kNoticeToWatchers = absl::Milliseconds(200);

void SetConnectionRules(const Config& config, grpc::ServerBuilder& builder) {
  const auto set_time = [&](const char* name, absl::Duration time) {
    builder.AddChannelArgument(name, static_cast<int>(absl::ToInt64Milliseconds(time)));
  };
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  set_time(GRPC_ARG_KEEPALIVE_TIME_MS, kKeepaliveTime);
  set_time(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, kKeepaliveTimeout);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_PERMIT_WITHOUT_CALLS, 1);
  set_time(GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS, kShortestClientPingInterval);
  set_time(GRPC_ARG_MAX_CONNECTION_AGE_MS, config.max_connection_age);
  // Long enough for a call that slips in while its client has yet to see the request to reconnect.
  set_time(GRPC_ARG_MAX_CONNECTION_AGE_GRACE_MS,
           kKeepaliveTimeout + config.service.max_time_limit + config.service.reader_timeout);
}

absl::Status CannotListen(const char* flag, const absl::Status& cause) {
  return absl::UnavailableError(absl::StrCat(flag, ": ", cause.message()));
}

absl::Status CannotListen(const char* flag, const Address& address) {
  return CannotListen(flag, absl::UnavailableError("cannot listen on " + address.ToString()));
}

}  // namespace

Daemon::Daemon(Config config, Log& log) : config_(std::move(config)), log_(log) {}

absl::StatusOr<std::unique_ptr<Daemon>> Daemon::Start(const Config& config, Log& log) {
  std::unique_ptr<Daemon> daemon(new Daemon(config, log));
  if (absl::Status status = daemon->StartGrpc(); !status.ok()) return status;
  if (absl::Status status = daemon->StartHttp(); !status.ok()) return status;
  log.Listening(daemon->config_);
  if (!SocketMeter::Works()) {
    log.Event("warning", "uploads_unguarded",
              "this system does not say how many bytes a connection has received, so large uploads "
              "cannot be cut off early; if they fill gRPC's buffers, it cancels calls at random");
  }
  return daemon;
}

absl::Status Daemon::StartGrpc() {
  const auto credentials = MakeCredentials(config_.tls);
  if (!credentials.ok()) return credentials.status();
  if (const auto address = TryBinding(config_.listen); !address.ok()) {
    return CannotListen("--listen", address.status());
  }
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  grpc::ServerBuilder builder;
  SetConnectionRules(config_, builder);
  int port = 0;
  builder.AddListeningPort(config_.listen.ToString(), *credentials, &port);
  host_ = Host::Start(builder, config_.service, *this);
  if (host_ == nullptr) return CannotListen("--listen", config_.listen);
  config_.listen.port = port;
  return absl::OkStatus();
}

absl::Status Daemon::StartHttp() {
  const auto address = TryBinding(config_.metrics_listen);
  if (!address.ok()) return CannotListen("--metrics-listen", address.status());
  http_ = HttpServer::Start(*address, [this](const std::string& path) { return Serve(path); });
  if (http_ == nullptr) return CannotListen("--metrics-listen", *address);
  config_.metrics_listen.port = http_->port();
  return absl::OkStatus();
}

HttpServer::Page Daemon::Serve(const std::string& path) const {
  using Page = HttpServer::Page;
  if (path == "/metrics") {
    return {200, metrics_.Scrape(host_->runtime(), ready_, log_.dropped_lines())};
  }
  if (path == "/liveness") return {200, "live\n"};
  if (path == "/readiness") return ready_ ? Page{200, "ready\n"} : Page{503, "draining\n"};
  return {404, "The pages are /metrics, /readiness and /liveness.\n"};
}

void Daemon::Drain(const std::function<bool()>& hurry) {
  const absl::Duration start = SteadyClock().Now();
  const auto wait_until = [&](absl::Duration limit, const auto& done) {
    while (SteadyClock().Now() - start < limit && !done() && !hurry()) {
      absl::SleepFor(absl::Milliseconds(5));
    }
  };
  Admission& admission = host_->runtime().admission;
  const auto turn_unready = [&] {
    ready_ = false;
    host_->health().TurnUnready();
  };
  const absl::Duration notice = host_->health().WarnWatchers()
                                    ? std::min(kNoticeToWatchers, config_.drain_timeout)
                                    : absl::ZeroDuration();
  // With no delay, whoever asks and finds the server unready must also find it closed.
  if (config_.drain_delay > absl::ZeroDuration()) turn_unready();
  wait_until(std::max(config_.drain_delay, notice), [] { return false; });
  admission.Close();
  turn_unready();
  wait_until(config_.drain_timeout, [&] { return admission.load().calls == 0; });
  host_->runtime().streams.Interrupt();
}

void Daemon::OnProgress(const Progress& before, const Progress& after) {
  metrics_.CountProgress(before, after);
}

void Daemon::OnCallEnded(const CallRecord& call) {
  metrics_.CountCall(call);
  log_.Call(call);
}

}  // namespace fabsched::server
