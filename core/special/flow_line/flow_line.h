// A hybrid flow shop: every job visits every stage, alone, on one of several identical machines.
#pragma once

#include <vector>

#include "core/model/instance.h"

namespace fabsched::special::flow_line {

inline constexpr int kMostFlowLineMachines = 32;  // At a stage.

// Whether every schedule of a hybrid flow shop, of a size that suits its search, is one of the
// instance, whose only cost is the makespan. Other rules may delay it, or make it miss a limit.
bool HasFlowLineShape(const Instance& instance);

// Whether it has no such rule either. Releases, transfers and machines that come late are allowed.
bool IsFlowLine(const Instance& instance);

// Each stage's clock is set back by the transfers up to it, so that transfers take no time here.
// No time is below 0.
struct FlowLine {
  struct Stage {
    int machine_count() const { return static_cast<int>(available.size()); }

    std::vector<double> time;       // By job.
    std::vector<double> available;  // By machine.
  };

  static FlowLine From(const Instance& instance);

  int job_count() const { return static_cast<int>(release.size()); }
  int stage_count() const { return static_cast<int>(stages.size()); }

  std::vector<Stage> stages;
  std::vector<double> release;
  double mean_time = 1;   // Of a step: the unit of temperatures. Above 0.
  double end_offset = 0;  // Puts an end at the last stage on the instance's clock.
};

}  // namespace fabsched::special::flow_line
