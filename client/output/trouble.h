// The jobs that a schedule fails, the worst first. Each list is empty if there are none.
#pragma once

#include <string>

#include "client/output/console.h"
#include "client/output/figures.h"
#include "client/output/journeys.h"

namespace fabsched::client {

// The queue-time limits, latest starts and deadlines that are missed.
std::string RenderOverruns(const v1::Problem& problem, const Journeys& journeys,
                           const TimeFormat& times, const Display& display);

std::string RenderLateJobs(const Journeys& journeys, const TimeFormat& times,
                           const Display& display);

}  // namespace fabsched::client
