#include "server/host.h"

#include <chrono>

#include "absl/time/clock.h"
#include "fabsched/v1/scheduler_service.grpc.pb.h"
#include "grpcpp/health_check_service_interface.h"
#include "grpcpp/server.h"
#include "grpcpp/server_builder.h"
#include "server/handlers.h"
#include "server/heartbeat.h"
#include "server/limits.h"

namespace fabsched::server {
namespace {

// At shutdown, how long the last responses have to be written, and then to leave.
constexpr absl::Duration kLastResponseGrace = absl::Seconds(2);
constexpr std::chrono::seconds kConnectionGrace(1);

class SchedulerService final
    : public v1::SchedulerService::WithRawCallbackMethod_Solve<
          v1::SchedulerService::WithRawCallbackMethod_Evaluate<v1::SchedulerService::Service>> {
 public:
  explicit SchedulerService(Runtime& runtime) : runtime_(runtime) {}

  grpc::ServerWriteReactor<grpc::ByteBuffer>* Solve(grpc::CallbackServerContext* context,
                                                    const grpc::ByteBuffer* request) override {
    return HandleSolve(runtime_, *context, *request);
  }

  grpc::ServerUnaryReactor* Evaluate(grpc::CallbackServerContext* context,
                                     const grpc::ByteBuffer* request,
                                     grpc::ByteBuffer* response) override {
    return HandleEvaluate(runtime_, *context, *request, *response);
  }

 private:
  Runtime& runtime_;
};

}  // namespace

Host::Host(const ServiceOptions& options, CallObserver& observer)
    : runtime_{.options = options, .observer = observer},
      service_(std::make_unique<SchedulerService>(runtime_)) {}

std::unique_ptr<Host> Host::Start(grpc::ServerBuilder& builder, const ServiceOptions& options,
                                  CallObserver& observer) {
  std::unique_ptr<Host> host(new Host(options, observer));
  grpc::EnableDefaultHealthCheckService(true);
  builder.SetMaxReceiveMessageSize(kMaxRequestBytes);
  builder.RegisterService(host->service_.get());
  host->server_ = builder.BuildAndStart();
  if (host->server_ == nullptr) return nullptr;
  host->server_->GetHealthCheckService()->SetServingStatus("liveness", true);
  host->SetReady(true);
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
  server_->Shutdown(std::chrono::system_clock::now() + kConnectionGrace);
}

void Host::SetReady(bool ready) {
  for (const char* name : {"", "readiness", v1::SchedulerService::service_full_name()}) {
    server_->GetHealthCheckService()->SetServingStatus(name, ready);
  }
}

std::shared_ptr<grpc::Channel> Host::InProcessChannel() {
  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(-1);
  return server_->InProcessChannel(arguments);
}

}  // namespace fabsched::server
