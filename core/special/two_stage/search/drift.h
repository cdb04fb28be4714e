#pragma once

#include <array>
#include <vector>

#include "core/special/two_stage/search/lanes.h"
#include "core/special/two_stage/search/smoothed_timing.h"

namespace fabsched::special::two_stage {

// How far each machine of a stage has lately fallen behind or got ahead, by the end of each quarter
// of the schedule. Prices answer slowly, and without a charge on drift every move would crowd onto
// whichever machine was cheap.
class Drift {
 public:
  struct Change {
    const MachineSlot& slot;
    float longer;
  };

  explicit Drift(int machines = 0) : by_machine_(machines) {}

  // What the changes would add to the sum of the squared drifts.
  float Growth(Change first, Change second) const {
    const Lanes one = Spread(first);
    const Lanes other = Spread(second);
    const float shared = first.slot.machine == second.slot.machine ? 2 : 0;
    return Sum(one * (2 * by_machine_[first.slot.machine] + one + shared * other) +
               other * (2 * by_machine_[second.slot.machine] + other));
  }

  void Add(Change first, Change second) {
    by_machine_[first.slot.machine] += Spread(first);
    by_machine_[second.slot.machine] += Spread(second);
  }

  // Forgets a share of it, so that the machines can follow the prices in the long run.
  void Fade(float share) {
    constexpr float kFloor = 1e-9F;  // Keeps clear of subnormal numbers, which are slow.
    for (Lanes& drift : by_machine_) drift += share * (kFloor - drift);
  }

 private:
  static Lanes Spread(Change change) {
    static constexpr std::array<Lanes, 4> kFromQuarter = {
        {{1, 1, 1, 1}, {0, 1, 1, 1}, {0, 0, 1, 1}, {0, 0, 0, 1}}};
    return change.longer * kFromQuarter[change.slot.quarter];
  }

  std::vector<Lanes> by_machine_;  // With a lane for each quarter.
};

}  // namespace fabsched::special::two_stage
