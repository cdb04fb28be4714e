#pragma once

#include <vector>

#include "core/check/faults/field_checker.h"
#include "core/model/problem.h"

namespace fabsched {

// What the checks of the jobs' own fields leave for those that come after.
struct CheckedJobs {
  IndexOfId index_of_id;
  std::vector<bool> has_route;  // By job: its steps are in order, and at stages that exist.
};

// Unless `stages_are_valid`, the routes are not checked, and no job counts as having one.
CheckedJobs FindJobFaults(const Problem& problem, bool stages_are_valid, FaultList& faults);

}  // namespace fabsched
