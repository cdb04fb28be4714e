// Conversions between the API and the core's types, written apart from the server's own.
#pragma once

#include "core/model/problem.h"
#include "core/model/schedule.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::server {

v1::Problem ToMessage(const Problem& problem);
Schedule FromMessage(const v1::Schedule& message);

// `options` is a SolveOptions in protobuf's text format.
v1::SolveRequest MakeRequest(const Problem& problem, const std::string& options = "");
v1::SolveRequest MakeRequest(const v1::Problem& problem, const std::string& options = "");

}  // namespace fabsched::server
