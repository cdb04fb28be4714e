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
};

struct Batch {
  std::vector<std::string> job_ids;
  std::vector<Operation> operations;  // One per remaining stage, in order.
};

struct Schedule {
  std::vector<Batch> batches;
  double makespan = 0;
};

}  // namespace fabsched
