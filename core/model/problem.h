// A snapshot of a work area, as the caller states it. docs/model.md gives the rules.
#pragma once

#include <string>
#include <vector>

namespace fabsched {

struct Machine {
  std::string id;
  double available_time = 0;
  int completed_batches = 0;  // Its next batch takes position completed_batches + 1.
};

struct Stage {
  std::string id;  // An optional label.
  int capacity = 0;
  // Exactly one of these two is set. A count names its machines S1-M1, S1-M2, ...
  int machine_count = 0;
  std::vector<Machine> machines;
};

struct Job {
  std::string id;
  std::vector<double> stage_times;  // One per stage.
  int size = 0;
  double deterioration_rate = 0;
  std::string family;  // Only jobs of one family share a batch.
  double release_time = 0;
};

// A batch in or past stage 1. It keeps its members, and only its stage 2 is scheduled.
struct StartedBatch {
  std::vector<std::string> job_ids;
  double first_stage_end_time = 0;
};

struct Problem {
  std::vector<Stage> stages;  // One or two.
  std::vector<Job> jobs;
  std::vector<StartedBatch> started_batches;
};

}  // namespace fabsched
