// Schedules three jobs with the library, in this process.
#include <iostream>

#include "fabsched/core/solver.h"

int main() {
  const fabsched::Problem problem = {
      .stages = {{.capacity = 6, .machine_count = 1}},
      .jobs = {{.id = "L1", .stage_times = {4}, .size = 3},
               {.id = "L2", .stage_times = {7}, .size = 3},
               {.id = "L3", .stage_times = {6}, .size = 3}},
  };
  const auto result = fabsched::Solve(problem, {.time_limit = absl::Seconds(1)});
  if (!result.ok()) {
    std::cerr << result.status() << '\n';
    return 1;
  }
  std::cout << "makespan " << result->schedule.makespan << '\n';
}
