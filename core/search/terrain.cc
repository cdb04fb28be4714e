#include "core/search/terrain.h"

namespace fabsched {

Terrain::Terrain(const Instance& instance)
    : scales(Scales::Of(instance)),
      alike(instance),
      has_routes(instance.step_count() > instance.job_count()) {
  alike.SortBy([&](int step) { return instance.steps[step].time; });
  double left = 0;
  for (int index = 0; const StepData& step : instance.steps) {
    arrivals.push_back((step.is_first ? instance.routes[step.job].release : left) + step.delay);
    left = arrivals.back() + step.least_duration;
    const StepData& first = instance.steps[alike.FamilyOf(index++).front().second];
    has_varied_times |=
        step.time != first.time || step.rate != first.rate || !step.machine_times.empty();
  }
}

}  // namespace fabsched
