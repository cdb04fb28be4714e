// A schedule in the caller's own ids and clock.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace fabsched {

// Why a batch starts no sooner.
enum class StartReason {
  kUnspecified,
  kMachine,   // It starts as soon as its machine is free and prepared.
  kJob,       // It waits for the last of its jobs to be ready.
  kDowntime,  // It does not fit before a downtime.
  kLimit,     // It is held back, so that a job keeps a queue-time limit.
  kMinSize,   // It is short.
};

struct Operation {
  int stage = 0;  // From 1.
  std::string machine_id;
  int position = 0;  // Counts the machine's batches from 1, its completed ones included.
  double start_time = 0;
  double end_time = 0;
  bool clean_first = false;  // The cleaning ends where the set-up starts.
  double setup_time = 0;     // The set-up ends at start_time.
  StartReason start_reason = StartReason::kUnspecified;
  std::optional<int> start_job_index;  // Into the batch's job_ids, for kJob and kLimit.
};

struct Batch {
  std::vector<std::string> job_ids;
  std::vector<Operation> operations;  // One per remaining stage, in order; one with rebatching.
  std::vector<std::string> step_ids;  // Beside job_ids; empty if none of the steps has an id.
};

// Schedules compare by overrun, unless the limits are priced, then by cost, then by flow time.
// docs/model.md defines each.
struct Measures {
  double overrun = 0;
  double cost = 0;
  double flow_time = 0;
  double tardiness = 0;
  double late_jobs = 0;
  double machine_time = 0;
  double setup_cost = 0;
  int moved_jobs = 0;
  double weighted_overrun = 0;
  double missed_limits = 0;
};

struct Schedule {
  std::vector<Batch> batches;
  double makespan = 0;
  Measures measures;
};

}  // namespace fabsched
