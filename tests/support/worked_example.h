// The example that docs/model.md works out.
#pragma once

#include "core/model/problem.h"
#include "core/model/schedule.h"

namespace fabsched {

inline Problem WorkedProblem() {
  return {
      .stages = {{.capacity = 4, .machines = {{.id = "WET"}}},
                 {.capacity = 4,
                  .machines = {{.id = "OVEN", .available_time = 5, .completed_batches = 1}}}},
      .jobs = {{.id = "A", .stage_times = {4, 1}, .size = 2, .deterioration_rate = 0},
               {.id = "B", .stage_times = {2, 3}, .size = 2, .deterioration_rate = 1},
               {.id = "C", .stage_times = {3, 1}, .size = 3, .deterioration_rate = 2}},
  };
}

// {A, B} takes 4 * 1^1 and then 3 * 2^1; {C} takes 3 * 2^2 and then 1 * 3^2.
inline Schedule WorkedSchedule() {
  const auto run = [](int stage, int position, double start, double end) {
    return Operation{.stage = stage,
                     .machine_id = stage == 1 ? "WET" : "OVEN",
                     .position = position,
                     .start_time = start,
                     .end_time = end};
  };
  return {.batches = {{.job_ids = {"A", "B"}, .operations = {run(1, 1, 0, 4), run(2, 2, 5, 11)}},
                      {.job_ids = {"C"}, .operations = {run(1, 2, 4, 16), run(2, 3, 16, 25)}}},
          .makespan = 25};
}

}  // namespace fabsched
