#pragma once

#include <string>

#include "client/output/console.h"
#include "client/output/figures.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// A Gantt chart in text: a line for each machine, on which every batch leaves a mark. Empty if the
// schedule takes no time, or there are too many machines to take in at a glance.
std::string RenderTimeline(const v1::Problem& problem, const v1::Schedule& schedule,
                           const TimeFormat& times, const Display& display);

}  // namespace fabsched::client
