#include "core/search/scales.h"

namespace fabsched::general {
namespace {

double DearestSetup(const Instance& instance) {
  double dearest = 0;
  for (const StageData& stage : instance.stages) {
    for (const auto& [families, setup] : stage.setups.rules())
      dearest = std::max(dearest, setup.cost);
  }
  return dearest;
}

}  // namespace

Scales Scales::Of(const Instance& instance) {
  double time = 0;
  double weight = 0;
  bool has_due_times = false;
  for (int job = 0; job < instance.job_count(); ++job) {
    double longest = 0;
    for (int stage = 0; stage < instance.stage_count; ++stage) {
      longest = std::max(longest, instance.step(stage, job).time);
    }
    time += longest / instance.job_count();
    weight += instance.routes[job].weight / instance.job_count();
    has_due_times |= instance.routes[job].due_time < kNever;
  }
  Scales scales;
  if (time > 0) scales.time = time;
  scales.flow_time = scales.time * (weight > 0 ? weight : 1);

  const Objective& weights = instance.objective;
  const double late = has_due_times ? weight : 0;
  const int machines = instance.machine_count(instance.last_stage());
  // The factors are measured. With several stages, much heat only scrambles their fit.
  const double delay = scales.time * (instance.stage_count > 1 ? 0.3 : 1.3);
  for (const double term :
       {(weights.flow_time * weight + weights.tardiness * late) * delay +
            0.25 * weights.makespan * scales.time / machines,
        0.3 * weights.late_jobs * late, 0.3 * weights.machine_time * scales.time,
        0.5 * weights.setup_cost * DearestSetup(instance),
        instance.previous.empty() ? 0 : weights.moved_jobs}) {
    if (term <= 0) continue;
    scales.coarsest = std::max(scales.coarsest, term);
    scales.finest = std::min(scales.finest, term);
  }
  // Nothing that costs can happen, so only the overrun and the tie-break are left.
  if (scales.coarsest == 0) scales.coarsest = scales.finest = 1;
  return scales;
}

}  // namespace fabsched::general
