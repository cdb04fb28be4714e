#pragma once

#include <cmath>
#include <numbers>
#include <vector>

#include "core/special/two_stage/search/energy.h"
#include "core/special/two_stage/search/marginal_costs.h"
#include "core/special/two_stage/search/search_space.h"
#include "core/special/two_stage/search/timetable.h"

namespace fabsched::special::two_stage {

// Marginal costs for a timetable. The price of an operation is the slope of the energy in its
// duration, which it gets from the critical paths through it. The energy is convex in the
// durations, so a move costs at least its price, and one that is too dear on paper is turned down
// without any timing.
class PriceList {
 public:
  PriceList(const SearchSpace& space, const Timetable& timetable);

  const MarginalCosts& costs() const { return costs_; }

  // Notes an operation's new position or duration.
  void Track(const Timetable& timetable, int stage, int batch) {
    MarginalCost& marginal = costs_.by_batch[batch];
    marginal.log2_position[stage] = static_cast<float>(
        space_.LogPosition(timetable.position(stage, batch)) * std::numbers::log2e);
    marginal.spent[stage] = space_.ToTimeUnit(timetable.duration(stage, batch));
  }

  void Reprice(const Timetable& timetable, const EnergyFunction& energy_function, double makespan);

  void set_surcharge(Lanes surcharge) { costs_.surcharge = surcharge; }

  // The part of the critical paths' length that lies in stage 1, from 0 to 1.
  double FirstStageShare(const Timetable& timetable, const EnergyFunction& energy_function) const;

 private:
  void PriceFirstOfTwoStages(const Timetable& timetable, float load_price);
  void PriceReleases(const Timetable& timetable, float load_price);

  const SearchSpace& space_;
  MarginalCosts costs_;
  std::vector<float> waiting_weight_;  // By batch: of the machine whose path enters stage 2 there.
};

}  // namespace fabsched::special::two_stage
