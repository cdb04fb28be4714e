#pragma once

#include <string>

#include "client/output/console.h"
#include "client/output/figures.h"
#include "client/output/lanes.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// A Gantt chart in text: a line for each machine, on which every batch leaves a mark. With too
// many machines to take in at a glance, a line for each stage says how many of them run. Empty if
// the schedule takes no time, or the stages are too many too.
std::string RenderTimeline(const v1::Problem& problem, const v1::Schedule& schedule,
                           const Lanes& lanes, const TimeFormat& times, const Display& display);

}  // namespace fabsched::client
