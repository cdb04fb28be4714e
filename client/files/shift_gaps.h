#pragma once

#include <string>
#include <vector>

#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// The ids of the jobs with a step that is longer than every gap in the calendar of each machine
// that may run it. A machine has a calendar if at least two separate downtimes lie ahead of it.
// The problem need not be valid.
std::vector<std::string> JobsThatFitNoGap(const v1::Problem& problem);

}  // namespace fabsched::client
