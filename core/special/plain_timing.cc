#include "core/special/plain_timing.h"

#include <algorithm>

namespace fabsched {
namespace {

// By batch.
struct StageTimes {
  std::vector<double> starts;  // At the last stage that was timed.
  std::vector<double> ends;    // The release, until a stage has been timed.
};

StageTimes TimeFirstStages(const PlainInstance& instance, const LinePlan& plan, int stage_count) {
  const std::vector<Profile> profiles = ProfilesOf(instance, plan);
  StageTimes times = {std::vector<double>(profiles.size()), std::vector<double>(profiles.size())};
  std::ranges::transform(profiles, times.ends.begin(), &Profile::release);
  for (int stage = 0; stage < stage_count; ++stage) {
    for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
      double free = instance.machines[stage][machine].available_time;
      int position = instance.machines[stage][machine].completed_batches;
      for (const int batch : plan.sequences[stage][machine]) {
        times.starts[batch] = std::max(free, times.ends[batch]);
        free = times.starts[batch] + Duration(profiles[batch], stage, ++position);
        times.ends[batch] = free;
      }
    }
  }
  return times;
}

}  // namespace

LinePlan BlankPlan(const PlainInstance& instance) {
  LinePlan plan = {.batches = instance.started_batches};
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    plan.sequences[stage].resize(instance.machine_count(stage));
  }
  return plan;
}

std::vector<Profile> ProfilesOf(const PlainInstance& instance, const LinePlan& plan) {
  std::vector<Profile> profiles;
  profiles.reserve(plan.batches.size());
  for (const JobList& jobs : plan.batches) profiles.push_back(ProfileOf(instance, jobs));
  return profiles;
}

std::vector<double> ReadyTimes(const PlainInstance& instance, const LinePlan& plan, int stage) {
  return TimeFirstStages(instance, plan, stage).ends;
}

std::vector<double> StartTimes(const PlainInstance& instance, const LinePlan& plan, int stage) {
  return TimeFirstStages(instance, plan, stage + 1).starts;
}

double Makespan(const PlainInstance& instance, const LinePlan& plan) {
  if (plan.batches.empty()) return 0;
  return std::ranges::max(TimeFirstStages(instance, plan, instance.stage_count).ends);
}

}  // namespace fabsched
