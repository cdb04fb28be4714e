// Schedules three jobs on a server.
#include <iostream>
#include <string>

#include "fabsched/v1/scheduler_service.grpc.pb.h"
#include "grpcpp/create_channel.h"

namespace api = fabsched::v1;

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "Usage: solve_remotely HOST:PORT\n";
    return 1;
  }
  api::SolveRequest request;
  api::Problem& problem = *request.mutable_problem();
  api::Stage& stage = *problem.add_stages();
  stage.set_capacity(6);
  stage.set_machine_count(1);
  for (const double time : {4, 7, 6}) {
    api::Job& job = *problem.add_jobs();
    job.set_id("L" + std::to_string(problem.jobs_size()));
    job.add_stage_times(time);
    job.set_size(3);
  }

  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(128 << 20);  // The default, 4 MiB, holds about 30,000 steps.
  const auto scheduler = api::SchedulerService::NewStub(
      grpc::CreateCustomChannel(argv[1], grpc::InsecureChannelCredentials(), arguments));
  grpc::ClientContext context;
  const auto call = scheduler->Solve(&context, request);
  for (api::SolveResponse response; call->Read(&response);) {
    std::cout << "makespan " << response.schedule().makespan() << '\n';
  }
  const grpc::Status status = call->Finish();
  if (!status.ok()) std::cerr << status.error_message() << '\n';
  return status.ok() ? 0 : 1;
}
