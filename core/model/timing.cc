#include "core/model/timing.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/model/holding.h"
#include "core/model/measures.h"

namespace fabsched {
namespace {

// Visits each operation of the first `stage_count` stages, timed as early as it can be.
template <typename Visitor>
void TimeStages(const Instance& instance, const Plan& plan, int stage_count, Visitor visit) {
  std::vector<double> left(instance.jobs.size());  // When each job left its last step.
  std::ranges::transform(instance.routes, left.begin(), &Route::release);
  for (int stage = 0; stage < stage_count; ++stage) {
    const StageData& rules = instance.stages[stage];
    for (int index = 0; index < instance.machine_count(stage); ++index) {
      const Machine& machine = instance.machines[stage][index];
      MachineState state = MachineState::Initial(instance, stage, index);
      int position = machine.completed_batches;
      for (const int batch : plan.sequences[stage][index]) {
        const JobList& jobs = plan.batches[batch];
        const BatchLoad load = LoadOf(instance, stage, jobs);
        const Preparation preparation =
            Prepare(rules, state, load.family, plan.IsCleaned(stage, batch));
        const double duration = Duration(machine, load, preparation.wear);
        double start = state.free + preparation.time;
        for (const int job : jobs) start = std::max(start, left[job] + rules.transfer_time);
        start = ClearOfDowntimes(instance, machine, start, preparation.time, duration);
        state = {start + duration, preparation.wear, load.family};
        for (const int job : jobs) left[job] = state.free;
        visit(TimedOperation{batch, stage, index, ++position, preparation, duration, start});
      }
    }
  }
}

}  // namespace

Timing EarliestTiming(const Instance& instance, const Plan& plan) {
  Timing timing;
  timing.reserve(plan.batches.size() * (instance.rebatching ? 1 : instance.stage_count));
  TimeStages(instance, plan, instance.stage_count,
             [&](const TimedOperation& operation) { timing.push_back(operation); });
  return timing;
}

Timing TimePlan(const Instance& instance, const Plan& plan) {
  Timing best = EarliestTiming(instance, plan);
  if (!instance.has_waits) return best;
  const auto score = [&](const Timing& timing) {
    return Score::Of(Measure(instance, plan, timing));
  };
  Score best_score = score(best);
  if (best_score.overrun == 0) return best;

  std::optional<Timing> held = HoldForEveryLimit(instance, plan, best);
  const Score held_score = held ? score(*held) : Score::Worst();
  if (held_score.overrun == 0) return *std::move(held);

  Timing slack = HoldWithinSlack(instance, plan, best);
  if (const Score slack_score = score(slack); slack_score < best_score) {
    best = std::move(slack);
    best_score = slack_score;
  }
  if (held_score < best_score) return *std::move(held);
  return best;
}

std::vector<double> StartTimes(const Instance& instance, const Plan& plan, int stage) {
  std::vector<double> start(plan.batches.size());
  TimeStages(instance, plan, stage + 1, [&](const TimedOperation& operation) {
    if (operation.stage == stage) start[operation.batch] = operation.start;
  });
  return start;
}

double Makespan(const Instance& instance, const Plan& plan) {
  double makespan = 0;
  TimeStages(instance, plan, instance.stage_count, [&](const TimedOperation& operation) {
    makespan = std::max(makespan, operation.end());
  });
  return makespan;
}

Profile ProfileOf(const Instance& instance, std::span<const int> jobs) {
  Profile profile;
  for (const int job : jobs) profile.Include(instance.jobs[job]);
  return profile;
}

std::vector<Profile> ProfilesOf(const Instance& instance, const Plan& plan) {
  std::vector<Profile> profiles;
  profiles.reserve(plan.batches.size());
  for (const JobList& jobs : plan.batches) profiles.push_back(ProfileOf(instance, jobs));
  return profiles;
}

std::vector<double> ReadyTimes(const Instance& instance, const Plan& plan, int stage) {
  std::vector<double> ready;
  ready.reserve(plan.batches.size());
  for (const JobList& jobs : plan.batches) ready.push_back(ProfileOf(instance, jobs).release);
  TimeStages(instance, plan, stage,
             [&](const TimedOperation& operation) { ready[operation.batch] = operation.end(); });
  return ready;
}

}  // namespace fabsched
