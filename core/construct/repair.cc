#include "core/construct/repair.h"

#include <utility>

#include "core/construct/repair/placement.h"
#include "core/construct/repair/repair_log.h"
#include "core/construct/repair/review.h"
#include "core/construct/repair/salvage.h"

namespace fabsched {

RepairedPlan RepairSchedule(const Instance& instance, const Schedule& schedule) {
  using namespace drafting;
  RepairLog log(instance);
  std::vector<KeptBatch> batches = SalvageSchedule(instance, schedule, log);
  ReviewSequences(instance, batches, log);
  LinePlan plan = CompletePlan(instance, std::move(batches), log);
  return {.plan = std::move(plan), .repairs = log.ToRepairs()};
}

}  // namespace fabsched
