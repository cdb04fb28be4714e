// From the API's problems and schedules to the core's, field for field.
#pragma once

#include "core/model/problem.h"
#include "core/model/schedule.h"

namespace fabsched::v1 {
class Problem;
class Schedule;
}  // namespace fabsched::v1

namespace fabsched::server {

Problem DecodeProblem(const v1::Problem& problem);

// Without its measures and start reasons, which a request has no say in.
Schedule DecodeSchedule(const v1::Schedule& schedule);

}  // namespace fabsched::server
