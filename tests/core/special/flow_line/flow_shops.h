#pragma once

#include <cstdint>
#include <string>

#include "core/model/problem.h"
#include "core/model/random.h"

namespace fabsched::special::flow_line {

// A hybrid flow shop with whole times from 1 to 99, and 1 to `most_machines` at each stage.
inline Problem FlowShop(uint64_t seed, int job_count, int stage_count, int most_machines) {
  Random random(seed);
  Problem problem = {.rebatching = true};
  for (int stage = 0; stage < stage_count; ++stage) {
    Stage& added = problem.stages.emplace_back(Stage{.capacity = 1});
    for (int left = 1 + random.Below(most_machines); left > 0; --left) {
      added.machines.push_back({.id = "M" + std::to_string(100 * stage + left)});
    }
  }
  for (int job = 0; job < job_count; ++job) {
    Job& added = problem.jobs.emplace_back(Job{.id = "J" + std::to_string(job), .size = 1});
    for (int stage = 0; stage < stage_count; ++stage) {
      added.stage_times.push_back(1 + random.Below(99));
    }
  }
  return problem;
}

// Adds releases, transfers, and machines that are busy at first or come far too late.
inline Problem InMidShift(Problem problem, uint64_t seed) {
  Random random(seed);
  const int spread = random.Chance(0.5) ? 20 : 400;
  for (Job& job : problem.jobs) job.release_time = random.Below(spread);
  for (Stage& stage : problem.stages) {
    stage.transfer_time = random.Below(30);
    for (Machine& machine : stage.machines) machine.available_time = random.Below(spread);
    if (stage.machines.size() > 1 && random.Chance(0.3)) stage.machines[0].available_time = 1e9;
  }
  return problem;
}

}  // namespace fabsched::special::flow_line
