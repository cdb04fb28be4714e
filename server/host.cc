#include "server/host.h"

#include <chrono>
#include <functional>

#include "absl/time/clock.h"
#include "grpcpp/resource_quota.h"
#include "grpcpp/server.h"
#include "grpcpp/server_builder.h"
#include "server/handlers.h"
#include "server/health_service.h"
#include "server/heartbeat.h"
#include "server/limits.h"

namespace fabsched::server {
namespace {

// At shutdown, how long the last responses have to be written, and then to leave.
constexpr absl::Duration kLastResponseGrace = absl::Seconds(2);
constexpr std::chrono::seconds kConnectionGrace(1);

void BoundBuffers(const ServiceOptions& options, grpc::ServerBuilder& builder) {
  // gRPC looks at this only once it has buffered the message. The intake refuses ours sooner.
  builder.SetMaxReceiveMessageSize(4 * kMaxRequestBytes);
  builder.AddChannelArgument(GRPC_ARG_ENABLE_PER_MESSAGE_DECOMPRESSION, 0);
  // Probing would let each call send megabytes unasked. One that is being read gets 1 MiB at a
  // time.
  builder.AddChannelArgument(GRPC_ARG_HTTP2_BDP_PROBE, 0);
  // The last resort, for what the intake does not see: gRPC then cancels calls at random.
  builder.SetResourceQuota(grpc::ResourceQuota().Resize(4 * options.max_arriving_bytes()));
}

}  // namespace

Host::Host(const ServiceOptions& options, CallObserver& observer, const Clock& clock)
    : runtime_{.options = options, .observer = observer, .clock = clock},
      scheduler_(std::make_unique<RawService>(runtime_.intake)),
      health_(std::make_unique<HealthService>(runtime_.intake)) {
  scheduler_->Add("/fabsched.v1.SchedulerService/Solve",
                  std::bind_front(HandleSolve, std::ref(runtime_)));
  scheduler_->Add("/fabsched.v1.SchedulerService/Evaluate",
                  std::bind_front(HandleEvaluate, std::ref(runtime_)));
}

std::unique_ptr<Host> Host::Start(grpc::ServerBuilder& builder, const ServiceOptions& options,
                                  CallObserver& observer, const Clock& clock) {
  std::unique_ptr<Host> host(new Host(options, observer, clock));
  BoundBuffers(options, builder);
  builder.RegisterService(host->scheduler_.get());
  builder.RegisterService(host->health_.get());
  host->server_ = builder.BuildAndStart();
  if (host->server_ == nullptr) return nullptr;
  host->heartbeat_ = std::make_unique<Heartbeat>(host->InProcessChannel());
  return host;
}

Host::~Host() {
  if (server_ == nullptr) return;
  runtime_.admission.Close();
  runtime_.streams.Interrupt();
  const absl::Duration give_up_at = SteadyClock().Now() + kLastResponseGrace;
  while (runtime_.admission.load().calls > 0 && SteadyClock().Now() < give_up_at) {
    absl::SleepFor(absl::Milliseconds(1));
  }
  heartbeat_.reset();
  health_->Close();
  server_->Shutdown(std::chrono::system_clock::now() + kConnectionGrace);
}

std::shared_ptr<grpc::Channel> Host::InProcessChannel() {
  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(-1);
  return server_->InProcessChannel(arguments);
}

}  // namespace fabsched::server
