#pragma once

#include <string>

#include "client/output/console.h"
#include "fabsched/v1/schedule.pb.h"

namespace fabsched::client {

// A Gantt chart in text: a line for each machine that has work, its batches in alternate shades.
// Empty if the schedule takes no time, or has too many machines to take in at a glance.
std::string RenderTimeline(const v1::Schedule& schedule, const Display& display);

}  // namespace fabsched::client
