#pragma once

#include <array>
#include <vector>

#include "core/special/two_stage/search/timetable.h"

namespace fabsched::special::two_stage {

// What the anneal minimises. Most moves leave the makespan as it is, so it is blended with terms
// that tell such moves apart. The blend is convex in the durations: see PriceList.
class EnergyFunction {
 public:
  struct Value {
    double energy;
    double makespan;
  };

  // `horizon` is the makespan of any fair schedule, and `machines` are those of the last stage.
  EnergyFunction(double horizon, int machines)
      : horizon_(horizon), multipliers_(machines, 1.0 / machines) {}

  // Sets the blend for an anneal that is `progress` of the way through, from 0 to 1.
  // `first_stage_share` is how much of the makespan lately hangs on stage 1.
  void Reblend(const Timetable& timetable, double progress, double first_stage_share);

  Value Evaluate(const Timetable& timetable) const;

  // The slope of the energy in the end of a machine of the last stage.
  double EndWeight(int machine, double end, double makespan) const {
    return end_weight_ * multipliers_[machine] + (end > fair_end_ ? overrun_weight_ : 0) +
           (end >= makespan ? makespan_weight_ : 0);
  }

  // Its slope in any duration of a stage, apart from what that does to the ends.
  double load_weight(int stage) const { return load_weight_[stage]; }

 private:
  double EndOf(const Timetable& timetable, int machine) const;
  void UpdateMultipliers(const Timetable& timetable);

  double horizon_;
  double makespan_weight_ = 1;
  double end_weight_ = 0;
  double overrun_weight_ = 0;  // On the part of each end that is past `fair_end_`.
  double fair_end_ = 0;
  std::vector<double> multipliers_;  // Each last-stage machine's part of the mean end.
  std::array<double, kMaxKeptStages> load_weight_ = {};
};

}  // namespace fabsched::special::two_stage
