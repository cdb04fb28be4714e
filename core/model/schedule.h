// A schedule in the caller's own ids and clock.
#pragma once

#include <string>
#include <vector>

namespace fabsched {

struct Operation {
  int stage = 0;  // From 1.
  std::string machine_id;
  int position = 0;  // Counts the machine's batches from 1, its completed ones included.
  double start_time = 0;
  double end_time = 0;
  bool clean_first = false;  // The cleaning ends where the set-up starts.
  double setup_time = 0;     // The set-up ends at start_time.
};

struct Batch {
  std::vector<std::string> job_ids;
  std::vector<Operation> operations;  // One per remaining stage, in order; one with rebatching.
};

// Schedules compare by overrun, then cost, then flow time. docs/model.md defines each.
struct Measures {
  double overrun = 0;
  double cost = 0;
  double flow_time = 0;
  double tardiness = 0;
  double late_jobs = 0;
  double machine_time = 0;
  double setup_cost = 0;
  int moved_jobs = 0;
};

struct Schedule {
  std::vector<Batch> batches;
  double makespan = 0;
  Measures measures;
};

}  // namespace fabsched
