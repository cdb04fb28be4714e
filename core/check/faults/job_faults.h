#pragma once

#include <vector>

#include "core/check/faults/field_checker.h"
#include "core/model/problem.h"

namespace fabsched {

// What the checks of the jobs' own fields leave for those that come after.
struct CheckedJobs {
  // Where a job's own faults go: they refuse the call, unless it skips bad jobs.
  FaultList& FaultsOf(int job) { return own_faults.empty() ? *refusals : own_faults[job]; }
  bool IsSkipped(int job) const { return !own_faults.empty() && !own_faults[job].empty(); }

  FaultList* refusals;
  std::vector<FaultList> own_faults;  // By job, with skip_bad_jobs.
  IndexOfId index_of_id;
  std::vector<bool> has_route;  // By job: its steps are few enough, and at stages that exist.
};

// Unless `stages_are_valid`, the routes are not checked, and no job counts as having one.
CheckedJobs FindJobFaults(const Problem& problem, bool stages_are_valid, FaultList& faults);

}  // namespace fabsched
