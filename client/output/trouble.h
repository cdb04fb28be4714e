// The jobs that a schedule fails, the worst first. Each list is empty if there are none.
#pragma once

#include <string>

#include "client/output/console.h"
#include "client/output/figures.h"
#include "client/output/journeys.h"
#include "client/output/replan.h"
#include "client/output/waits.h"

namespace fabsched::client {

// The queue-time limits, latest starts and deadlines that are missed.
std::string RenderOverruns(const v1::Problem& problem, const Journeys& journeys,
                           const TimeFormat& times, const Display& display);

// Each with the largest cause of its lateness.
std::string RenderLateJobs(const Journeys& journeys, const Waits& waits, const TimeFormat& times,
                           const Display& display);

// The jobs that fare worse than in the previous plan, and the two plans as wholes.
std::string RenderReplan(const Replan& replan, const TimeFormat& times, const Display& display);

}  // namespace fabsched::client
