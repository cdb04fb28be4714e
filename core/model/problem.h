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
  int capacity = 0;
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
};

struct Step {
  int stage = 0;  // From 1.
  double time = 0;
  std::optional<std::string> family;     // The job's if unset.
  std::optional<double> max_wait;        // Since the end of the job's last step, or its release.
  std::optional<double> max_time;        // Of any step in its batch.
  std::vector<std::string> machine_ids;  // None for any.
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
  std::vector<Step> steps;  // In rising order of stage.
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
};

struct Problem {
  std::vector<Stage> stages;  // One or two; up to ten with rebatching.
  std::vector<Job> jobs;
  std::vector<StartedBatch> started_batches;
  bool rebatching = false;  // Batches form anew at each stage, and jobs may skip stages.
  double current_time = 0;
  std::optional<Objective> objective;  // The makespan alone if unset.
  // What moved_jobs counts against, and the warm start if there is no initial schedule.
  std::optional<Schedule> previous_schedule;
};

}  // namespace fabsched
