#include "core/search/terrain.h"

#include <cmath>

namespace fabsched {
namespace {

// By whether a step can have mates, and whether its stage is a quick one.
std::vector<StepClass> Classify(const Instance& instance, const Scales& scales) {
  constexpr double kQuick = 0.4;
  std::vector<double> excess(instance.stage_count);
  double all_time = 0;
  for (const StepData& step : instance.steps) {
    excess[step.stage] += step.least_duration - kQuick * scales.time;
    all_time += step.least_duration;
  }
  std::vector<StepClass> classes = {{}, {}, {.has_mates = true}, {.has_mates = true}};
  for (int index = 0; const StepData& step : instance.steps) {
    const bool has_mates = instance.stage_capacity[step.stage] > step.size;
    StepClass& own = classes[(has_mates ? 2 : 0) + (excess[step.stage] < 0 ? 1 : 0)];
    own.steps.push_back(index++);
    // Long steps get more than their number.
    constexpr double kByTime = 0.5;
    own.share += std::lerp(1.0 / instance.step_count(),
                           all_time > 0 ? step.least_duration / all_time : 0, kByTime);
  }
  std::erase_if(classes, [](const StepClass& each) { return each.steps.empty(); });
  return classes;
}

}  // namespace

Terrain::Terrain(const Solution& start)
    : scales(Scales::Of(start)),
      alike(start.instance()),
      classes(Classify(start.instance(), scales)) {
  const Instance& instance = start.instance();
  has_routes = instance.step_count() > instance.job_count();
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
