// The furnace area that docs/model.md works out.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "core/model/problem.h"
#include "core/model/schedule.h"

namespace fabsched {

// A batch with one operation, and no times.
inline Batch BatchAt(int stage, std::string machine, int position, std::vector<std::string> jobs) {
  return {.job_ids = std::move(jobs),
          .operations = {{.stage = stage, .machine_id = std::move(machine), .position = position}}};
}

inline Problem FloorExample() {
  const auto lot = [](const char* id, double due_time) {
    return Job{.id = id,
               .size = 1,
               .family = "oxide",
               .due_time = due_time,
               .steps = {{.stage = 1, .time = 20}, {.stage = 2, .time = 200, .max_wait = 45}}};
  };
  return {.stages = {{.capacity = 2, .machines = {{.id = "WET"}}},
                     {.capacity = 6,
                      .machines = {{.id = "FURNACE", .available_time = 90, .last_family = "poly"}},
                      .transfer_time = 5,
                      .setups = {{.time = 30, .cost = 4}}}},
          .jobs = {lot("A", 300), lot("B", 400), lot("C", 400)},
          .rebatching = true,
          .objective = Objective{.flow_time = 0.1, .tardiness = 1}};
}

// The furnace is set up by 120, so the first clean is held until 55.
inline Schedule FloorExampleSchedule() {
  return {.batches = {BatchAt(1, "WET", 1, {"A", "B"}), BatchAt(1, "WET", 2, {"C"}),
                      BatchAt(2, "FURNACE", 1, {"A", "B", "C"})}};
}

}  // namespace fabsched
