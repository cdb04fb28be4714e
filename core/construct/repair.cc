#include "core/construct/repair.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "core/construct/batching.h"
#include "core/construct/repair_log.h"
#include "core/construct/repair_salvage.h"
#include "core/construct/repair_sequences.h"
#include "core/construct/repair_vacancies.h"
#include "core/model/timing.h"

namespace fabsched {
namespace {

constexpr int kNewBatchLookahead = 16;

void OpenBatches(const Instance& instance, std::vector<int> jobs, Plan& plan) {
  if (jobs.empty()) return;
  std::array<std::vector<std::optional<double>>, kMaxKeptStages> starts;
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    const std::vector<double> times = StartTimes(instance, plan, stage);
    starts[stage].assign(times.begin(), times.end());
    // Started batches have no part in stage 1.
    if (stage == 0) std::fill_n(starts[stage].begin(), instance.started_count(), std::nullopt);
  }
  std::ranges::sort(jobs, {}, [&](int job) { return std::pair(-instance.jobs[job].rate, job); });
  for (JobList& batch :
       BatchByLeastWaste(instance, jobs, Admission::kWhateverFits, kNewBatchLookahead)) {
    plan.batches.push_back(std::move(batch));
  }
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    CompleteSequences(instance, stage, starts[stage], plan);
  }
}

}  // namespace

RepairedPlan RepairSchedule(const Instance& instance, const Schedule& schedule) {
  RepairLog log;
  Salvage salvage = SalvageSchedule(instance, schedule, log);
  Plan& plan = salvage.plan;
  // Machines come before jobs, because what a job adds to a batch depends on its positions.
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    CompleteSequences(instance, stage, salvage.old_starts[stage], plan);
  }
  OpenBatches(instance, FillVacancies(instance, std::move(salvage.loose_jobs), plan), plan);
  return {.plan = std::move(plan), .repairs = log.ToRepairs()};
}

}  // namespace fabsched
