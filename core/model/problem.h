// A snapshot of a work area, as the caller states it. docs/model.md gives the rules.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/model/schedule.h"

namespace fabsched {

// A batch and its preparation lie wholly before it or wholly after.
struct Downtime {
  double start_time = 0;
  double end_time = 0;
};

struct Machine {
  std::string id;
  double available_time = 0;
  int completed_batches = 0;          // Its next batch takes position completed_batches + 1.
  int capacity = 0;                   // 0 for the stage's.
  double time_factor = 0;             // 0 means 1.
  std::vector<std::string> families;  // Those that it is qualified for; none for all.
  std::optional<std::string> last_family;
  std::vector<Downtime> downtimes;
};

// An unset family is "any", and applies only when the family changes.
struct Setup {
  std::optional<std::string> from_family;
  std::optional<std::string> to_family;
  double time = 0;
  double cost = 0;
};

// Resets a machine's wear.
struct Cleaning {
  double time = 0;
  int max_batches = 0;  // Between two cleanings; 0 for no limit.
};

struct FamilyLimit {
  std::string family;
  int capacity = 0;  // May be 0, for no limit, if there is a min_size.
  int min_size = 0;  // 0 for the stage's.
};

struct Stage {
  std::string id;  // An optional label.
  int capacity = 0;
  // Exactly one of these two is set. A count names its machines S1-M1, S1-M2, ...
  int machine_count = 0;
  std::vector<Machine> machines;
  double transfer_time = 0;  // To get here from a job's last step, or from its release.
  std::vector<Setup> setups;
  std::optional<Cleaning> cleaning;
  std::vector<FamilyLimit> family_limits;
  int min_size = 0;                          // A smaller batch is short.
  std::optional<double> short_batches_from;  // No short batch starts sooner, unless a job lets it.
};

struct MachineTime {
  std::string machine_id;
  double time = 0;
};

struct Step {
  int stage = 0;  // From 1.
  double time = 0;
  std::optional<std::string> family;     // The job's if unset.
  std::optional<double> max_wait;        // Since the end of the job's last step, or its release.
  std::optional<double> max_time;        // Of any step in its batch.
  std::vector<std::string> machine_ids;  // None for any.
  std::string id;                        // Unique within the job. Needs rebatching.
  double min_wait = 0;                   // In place of the stage's transfer time, if it is longer.
  std::optional<double> latest_start;
  std::optional<double> deterioration_rate;  // The job's if unset.
  std::vector<MachineTime> machine_times;    // In place of `time`, on those machines.
};

// From the end of one step of a job to the start of a later one, by their ids.
struct QueueLimit {
  std::string from_step;
  std::string to_step;
  double max_wait = 0;
};

struct Job {
  std::string id;
  std::vector<double> stage_times;  // One per stage, unless the job has steps.
  int size = 0;
  double deterioration_rate = 0;
  std::string family;  // Only jobs of one family share a batch.
  double release_time = 0;
  std::optional<double> weight;  // 1 if unset.
  std::optional<double> due_time;
  std::optional<double> deadline;
  std::vector<Step> steps;  // In the order in which they run.
  std::vector<QueueLimit> queue_limits;
  std::optional<double> short_batches_from;  // A short batch with this job may start from then.
};

// A batch in or past stage 1. It keeps its members, unless the problem has rebatching.
struct StartedBatch {
  std::vector<std::string> job_ids;
  double first_stage_end_time = 0;
};

// The weights of the terms that sum to a schedule's cost.
struct Objective {
  double makespan = 0;
  double flow_time = 0;
  double tardiness = 0;
  double late_jobs = 0;
  double machine_time = 0;
  double setup_cost = 0;
  double moved_jobs = 0;
  // A weight on either of these prices the limits: overrun then no longer comes before the cost.
  double weighted_overrun = 0;
  double missed_limits = 0;
};

struct Problem {
  std::vector<Stage> stages;  // One or two; up to kMaxStages with rebatching.
  std::vector<Job> jobs;
  std::vector<StartedBatch> started_batches;
  bool rebatching = false;  // Batches form anew at each stage, and a job may take any route.
  double current_time = 0;
  std::optional<Objective> objective;  // The makespan alone if unset.
  // What moved_jobs counts against, and the warm start if there is no initial schedule.
  std::optional<Schedule> previous_schedule;
  // Each runs on its machine with exactly its steps, by position, ahead of all that is not pinned.
  std::vector<Batch> pinned_batches;
  bool skip_bad_jobs = false;  // Leave out a job with a fault of its own, rather than refuse.
};

}  // namespace fabsched
