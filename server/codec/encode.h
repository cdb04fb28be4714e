// From the core's types to the bytes of a response.
#pragma once

#include <string>

#include "core/result.h"
#include "server/codec/unreadable_jobs.h"

namespace fabsched::server {

std::string EncodeSolveResponse(const SolveResult& result, const UnreadableJobs& unreadable = {});
std::string EncodeEvaluateResponse(const Evaluation& evaluation,
                                   const UnreadableJobs& unreadable = {});

// The API's name in lower case and without its prefix, as in "time_limit".
std::string StopReasonName(StopReason reason);

}  // namespace fabsched::server
