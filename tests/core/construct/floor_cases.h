// Problems for the tests of the first schedule and of repair.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "core/construct/repair/repairer.h"
#include "core/model/problem.h"

namespace fabsched {

struct RepairedPlan {
  Plan plan;
  std::optional<Plan> rescued;  // If that is intact but has overrun: what the repair made of it.
  std::vector<Repair> repairs;
};

inline RepairedPlan RepairSchedule(const Instance& instance, const Schedule& schedule) {
  Repairer repairer(instance, schedule);
  while (!repairer.done()) repairer.Continue();
  const std::optional<TimedPlan> intact = repairer.TakeIntact();
  std::optional<Plan> made;
  if (repairer.solution()) made = repairer.solution()->ToTimedPlan().plan;
  if (intact) return {intact->plan, made, repairer.repairs()};
  return {made.value(), std::nullopt, repairer.repairs()};
}

// A bench that cleans two lots in 10, and a furnace that takes four for 100.
inline Problem BenchAndFurnace() {
  return {.stages = {{.capacity = 2, .machines = {{.id = "WET"}}},
                     {.capacity = 4, .machines = {{.id = "F"}}}},
          .rebatching = true,
          .objective = Objective{.flow_time = 1}};
}

inline Job CleanedLot(const std::string& id, const std::string& family, double max_wait) {
  return {.id = id,
          .size = 1,
          .family = family,
          .steps = {{.stage = 1, .time = 10}, {.stage = 2, .time = 100, .max_wait = max_wait}}};
}

// Leaves only the limits that some schedule is sure to keep: those between two steps still to do.
inline Problem WithLimitsThatCanBeKept(Problem problem) {
  for (Job& job : problem.jobs) {
    job.deadline.reset();
    const bool has_started = std::ranges::any_of(problem.started_batches, [&](const auto& batch) {
      return std::ranges::count(batch.job_ids, job.id) > 0;
    });
    for (int index = 0; Step & step : job.steps) {
      if (index++ <= (has_started ? 1 : 0)) step.max_wait.reset();
      if (!step.max_wait) continue;
      step.max_wait = std::max(*step.max_wait, problem.stages[step.stage - 1].transfer_time);
    }
  }
  return problem;
}

}  // namespace fabsched
