// What fabsched has to say about a schedule.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace fabsched {

// A rule of the model that a schedule breaks.
struct Violation {
  std::optional<int> batch_index;    // Into the caller's batches, from 0, if one is at fault.
  std::vector<std::string> job_ids;  // The jobs at fault, if any.
  std::string description;
};

// A change made to an initial schedule so that it fits the problem.
struct Repair {
  std::vector<std::string> job_ids;  // The jobs concerned.
  std::string description;
};

// A queue-time limit or a deadline that a schedule misses.
struct Overrun {
  std::string job;  // Empty in the last entry of a list that is cut short, which sums the rest.
  int stage = 0;    // Of the step that starts too late, from 1; 0 for the job's deadline.
  double amount = 0;
  std::string step_id;  // Of that step, if it has one.
};

// A job that skip_bad_jobs left out.
struct SkippedJob {
  std::string job;          // Empty in the last entry of a list that is cut short.
  std::string description;  // The message that would have refused the call.
};

}  // namespace fabsched
