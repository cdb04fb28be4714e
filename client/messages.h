// What several parts of the client need to know of the API's messages.
#pragma once

#include <algorithm>
#include <string>

#include "fabsched/v1/problem.pb.h"
#include "fabsched/v1/schedule.pb.h"

namespace fabsched::client {

// Whether overrun counts through the cost alone, rather than before it.
inline bool PricesLimits(const v1::Problem& problem) {
  return problem.objective().weighted_overrun() > 0 || problem.objective().missed_limits() > 0;
}

// Before wear and the machine's time factor.
inline double TimeOn(const v1::Step& step, const std::string& machine_id) {
  const auto own =
      std::ranges::find(step.machine_times(), machine_id, &v1::MachineTime::machine_id);
  return own != step.machine_times().end() ? own->time() : step.time();
}

// A request ignores the measures and the start reasons, but a replica of an older release refuses
// those that it does not know.
inline void ClearFindings(v1::Schedule& schedule) {
  schedule.clear_measures();
  for (v1::Batch& batch : *schedule.mutable_batches()) {
    for (v1::Operation& operation : *batch.mutable_operations()) {
      operation.clear_start_reason();
      operation.clear_start_job_index();
    }
  }
}

}  // namespace fabsched::client
