#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/bound/general/lagrangian/profit_table.h"

namespace fabsched {

// The most profitable series of batches for each machine of a class, by dynamic programming
// backwards over time. Its state is the tick and the family, where set-ups take time.
class MachinePaths {
 public:
  MachinePaths(const JobsAlone& alone, int stage, const std::vector<BatchKind>& kinds,
               const MachineClass& machines, TimeGrid grid);

  // Returns the machines' profit, and adds their steps to `cover`.
  double Solve(ProfitTable& table, std::span<double> cover, int64_t& work);

 private:
  // The kinds between which there is no set-up to tell apart.
  struct Lane {
    int family;
    int change_ticks;
  };
  struct Move {
    int kind;
    int lane;
    int ticks;         // Until the machine is free.
    int repeat_ticks;  // Until it can start another batch of its lane.
    double duration;
    double setup;  // What must be on the same side of a downtime.
  };
  // For a machine that is set up for a lane at a tick.
  struct Choice {
    double profit = 0;
    int move = kWait;
  };
  struct Place {
    int tick;
    int lane;
  };
  static constexpr int kWait = -1;

  Choice& At(Place place) {
    return choices_[std::min(place.tick, grid_.size) * lanes_.size() + place.lane];
  }
  void Keep(Place& best, Place other) {
    if (At(other).profit > At(best).profit) best = other;
  }
  void SolveTick(const ProfitTable& table, int tick);
  bool IsUp(const Move& move, int tick) const;
  Place After(const Move& move, int tick);
  Place FirstPlace(int machine);

  const JobsAlone& alone_;
  const int stage_;
  const std::vector<int>& machines_;
  const TimeGrid grid_;
  std::vector<Lane> lanes_;
  std::vector<Move> moves_;
  std::vector<Choice> choices_;     // By tick, then lane.
  std::vector<Place> best_change_;  // By the tick at which the machine is free.
};

}  // namespace fabsched
