#include "core/special/flow_line/flow_line.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "core/special/line_plan.h"

namespace fabsched::special::flow_line {
namespace {

// With more, a dispatcher's 32 bits cannot tell apart both the jobs and their times.
constexpr int kMostFlowLineJobs = 2'000;

// Time factors must agree within a stage. Whatever only keeps jobs apart makes no difference.
constexpr RuleSet kFlowLineRules = {Rule::kRebatching,   Rule::kTransfers,
                                    Rule::kTimeFactors,  Rule::kMaxTimes,
                                    Rule::kFamilyLimits, Rule::kMachineCapacities};

constexpr RuleSet kNearlyFlowLineRules = {
    Rule::kRebatching,   Rule::kTransfers,    Rule::kTimeFactors,
    Rule::kMaxTimes,     Rule::kFamilyLimits, Rule::kMachineCapacities,
    Rule::kWear,         Rule::kStepRates,    Rule::kMinWaits,
    Rule::kLatestStarts, Rule::kQueueLimits,  Rule::kDeadlines,
    Rule::kMinSizes,     Rule::kSetups,       Rule::kDowntimes};

bool HasFewLikeMachines(const std::vector<Machine>& machines) {
  return machines.size() <= kMostFlowLineMachines &&
         std::ranges::all_of(machines, [&](const Machine& machine) {
           return machine.time_factor == machines[0].time_factor;
         });
}

bool RunsEveryJobAlone(const Instance& instance, int stage) {
  const std::vector<int>& family_capacity = instance.stages[stage].family_capacity;
  std::vector<int64_t> smallest(family_capacity.size(), instance.stage_capacity[stage]);
  for (int job = 0; job < instance.job_count(); ++job) {
    const StepData& step = instance.steps[StepAt(instance, stage, job)];
    const int capacity = std::min(instance.stage_capacity[stage], family_capacity[step.family]);
    if (step.size + smallest[step.family] <= capacity) return false;
    smallest[step.family] = std::min<int64_t>(smallest[step.family], step.size);
  }
  return true;
}

}  // namespace

bool HasFlowLineShape(const Instance& instance) {
  if (!instance.rebatching || !instance.rules.IsWithin(kNearlyFlowLineRules)) return false;
  if (instance.job_count() < 2 || instance.job_count() > kMostFlowLineJobs) return false;
  if (instance.stage_count > kMaxLineStages) return false;
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    if (!HasFewLikeMachines(instance.machines[stage]) || !RunsEveryJobAlone(instance, stage))
      return false;
  }
  return true;
}

bool IsFlowLine(const Instance& instance) {
  return instance.rules.IsWithin(kFlowLineRules) && HasFlowLineShape(instance);
}

FlowLine FlowLine::From(const Instance& instance) {
  FlowLine line;
  // A job that was released before t0 may have been in transfer since.
  for (const Route& route : instance.routes) {
    line.release.push_back(std::max(0.0, route.release + instance.stages[0].transfer_time));
  }

  double work = 0;
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    if (stage > 0) line.end_offset += instance.stages[stage].transfer_time;
    Stage& data = line.stages.emplace_back();
    for (const Machine& machine : instance.machines[stage]) {
      data.available.push_back(std::max(0.0, machine.available_time - line.end_offset));
    }
    for (int job = 0; job < instance.job_count(); ++job) {
      data.time.push_back(instance.steps[StepAt(instance, stage, job)].time *
                          instance.machines[stage][0].time_factor);
      work += data.time.back();
    }
  }
  if (std::isnormal(work)) line.mean_time = work / (line.job_count() * line.stage_count());
  return line;
}

}  // namespace fabsched::special::flow_line
