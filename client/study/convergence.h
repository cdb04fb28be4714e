// Fig. 7: the best makespan by generation. A stream is coalesced, so it cannot show a run of a few
// milliseconds. But a run is the start of any longer run with its seed, so each point is a call.
#pragma once

#include <span>
#include <vector>

#include "client/study/experiment.h"

namespace fabsched::client::study {

std::vector<Case> PlanConvergence(const Settings& settings);
std::vector<Table> AnalyseConvergence(std::span<const Case> cases);

}  // namespace fabsched::client::study
