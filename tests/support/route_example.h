// Two lots that come back to a furnace.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "tests/support/floor_example.h"

namespace fabsched {

// A batch of steps, each named by its job's id and its own.
inline Batch StepsAt(int stage, std::string machine, int position,
                     const std::vector<std::pair<std::string, std::string>>& steps) {
  Batch batch = BatchAt(stage, std::move(machine), position, {});
  for (const auto& [job, step] : steps) {
    batch.job_ids.push_back(job);
    batch.step_ids.push_back(step);
  }
  return batch;
}

inline Problem RouteExample() {
  const auto lot = [](const char* id) {
    return Job{.id = id,
               .size = 1,
               .steps = {{.stage = 2, .time = 100, .id = "grow"},
                         {.stage = 1, .time = 10, .id = "clean"},
                         {.stage = 2, .time = 50, .id = "anneal"}}};
  };
  return {.stages = {{.capacity = 2, .machines = {{.id = "WET"}}},
                     {.capacity = 4, .machines = {{.id = "F1"}, {.id = "F2"}}}},
          .jobs = {lot("A"), lot("B")},
          .rebatching = true};
}

// Its batches start at 0, 100, 110 and 120.
inline Schedule RouteExampleSchedule() {
  return {.batches = {StepsAt(2, "F1", 1, {{"A", "grow"}, {"B", "grow"}}),
                      StepsAt(1, "WET", 1, {{"A", "clean"}}),
                      StepsAt(1, "WET", 2, {{"B", "clean"}}),
                      StepsAt(2, "F2", 1, {{"A", "anneal"}, {"B", "anneal"}})}};
}

}  // namespace fabsched
