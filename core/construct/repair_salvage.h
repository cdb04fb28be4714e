// The first step of a repair: what is still of use in an earlier schedule.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/construct/repair_log.h"
#include "core/model/instance.h"
#include "core/model/plan.h"
#include "core/model/schedule.h"

namespace fabsched {

struct Salvage {
  // Its batches obey the rules, but some may be in no sequence of a stage that they must visit.
  Plan plan;

  // By stage and batch: when the schedule began it, counted from the first start that is left.
  std::array<std::vector<std::optional<double>>, kMaxKeptStages> old_starts;

  std::vector<int> loose_jobs;  // Those in no batch.
};

Salvage SalvageSchedule(const Instance& instance, const Schedule& schedule, RepairLog& log);

}  // namespace fabsched
