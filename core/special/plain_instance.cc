#include "core/special/plain_instance.h"

#include <algorithm>
#include <map>

namespace fabsched {
namespace {

constexpr RuleSet kRelaxedRules = {
    Rule::kWear,          Rule::kStepRates,         Rule::kTransfers,
    Rule::kMinWaits,      Rule::kLatestStarts,      Rule::kQueueLimits,
    Rule::kDeadlines,     Rule::kMaxTimes,          Rule::kMinSizes,
    Rule::kFamilyLimits,  Rule::kTimeFactors,       Rule::kMachineTimes,
    Rule::kQualification, Rule::kMachineCapacities, Rule::kSetups,
    Rule::kCleaning,      Rule::kDowntimes,         Rule::kPins,
    Rule::kSummedCosts};

}  // namespace

bool HasPlainRelaxation(const Instance& instance) { return instance.rules.IsWithin(kRelaxedRules); }

PlainInstance PlainInstance::From(const Instance& instance) {
  PlainInstance plain = {.stage_count = instance.stage_count,
                         .capacity = std::ranges::min(instance.stage_capacity),
                         .started_batches = instance.started_batches};
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    for (const Machine& machine : instance.machines[stage]) {
      plain.machines[stage].push_back({.available_time = std::max(0.0, machine.available_time),
                                       .completed_batches = machine.completed_batches});
    }
  }

  // A plain machine is never cleaned, so its wear would pass that of one that is.
  const bool wears = !instance.rules.Has(Rule::kCleaning);
  std::map<std::array<int, kMaxKeptStages>, int> families;
  plain.jobs.reserve(instance.routes.size());
  for (const Route& route : instance.routes) {
    const std::span steps = std::span(instance.steps).subspan(route.first_step, route.step_count());
    if (steps.front().stage == 0) plain.free_jobs.push_back(plain.job_count());
    PlainJob& job = plain.jobs.emplace_back();
    job.release = std::max(0.0, route.release);
    job.rate = wears ? std::ranges::min_element(steps, {}, &StepData::rate)->rate : 0;
    job.size = steps.front().size;
    std::array<int, kMaxKeptStages> by_stage = {kNoFamily, kNoFamily};
    for (const StepData& step : steps) {
      job.time[step.stage] = step.least_duration;
      by_stage[step.stage] = step.family;
    }
    job.family = families.try_emplace(by_stage, families.size()).first->second;
  }
  plain.family_count = static_cast<int>(families.size());
  return plain;
}

Profile ProfileOf(const PlainInstance& instance, std::span<const int> jobs) {
  Profile profile;
  for (const int job : jobs) profile.Include(instance.jobs[job]);
  return profile;
}

}  // namespace fabsched
