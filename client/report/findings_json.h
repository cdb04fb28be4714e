// What client/output works out of a schedule, as the JSON that page/messages.js describes.
#pragma once

#include <string>

#include "fabsched/v1/problem.pb.h"
#include "fabsched/v1/schedule.pb.h"

namespace fabsched::client {

// An object with "journeys" and "replan".
std::string FindingsJson(const v1::Problem& problem, const v1::Schedule& schedule);

}  // namespace fabsched::client
