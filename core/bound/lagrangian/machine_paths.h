#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/bound/lagrangian/profit_table.h"

namespace fabsched {

// The most profitable series of batches for each machine of a class, by dynamic programming
// backwards over time.
//
// A place is a tick, a level of wear, and the lane for which the machine is set up, or none yet.
// Each family has a lane, unless the stage has no set-ups. Wear counts from the least, and its last
// level stands for all higher ones. Places are numbered tick by tick, so that the way from one to a
// later one is the same distance at any tick.
class MachinePaths {
 public:
  // How many levels of wear are worth telling apart.
  static int WearLevels(const StageData& stage, const std::vector<BatchKind>& kinds);

  // `scratch` is for all classes to share.
  MachinePaths(const JobsAlone& alone, int stage, const ProfitTable& table,
               const MachineClass& machines, TimeGrid grid, std::vector<double>& scratch);

  // Returns the machines' profit, and adds their batches to `batches`.
  double Solve(std::vector<TimedRow>& batches, int64_t& work);

 private:
  static constexpr int kNoLane = -1;

  // A kind of batch at a level of wear. Its places are those for a start at tick 0.
  struct Move {
    std::span<const double> profits;
    int row;
    int from;
    std::array<int, 4> to;  // With a cleaning or without, and in the same lane or none.
    double duration;
    double setup;  // What must be on the same side of a downtime.
  };
  // A change of family.
  struct Change {
    int from;
    int to;
  };

  int PlaceAt(double time, int lane, int wear) const {
    return grid_.Ticks(time) * places_per_tick_ + (lane + 1) * wear_levels_ + wear;
  }
  void AddMoves(const BatchKind& kind, int index, int lane);
  std::vector<int> FirstPlaces(int machine, const std::vector<int>& lane_families) const;
  void SolveTick(int tick);
  double ProfitOf(const Move& move, int tick) const;
  bool IsUp(const Move& move, int tick) const;
  int Follow(int place, std::vector<TimedRow>& batches) const;

  const JobsAlone& alone_;
  const int stage_;
  const ProfitTable& table_;
  const TimeGrid grid_;
  const int wear_levels_;
  int places_per_tick_;
  bool has_first_setup_;
  Machine calendar_;  // Has only downtimes.
  std::vector<Move> moves_;
  std::vector<Change> changes_;
  std::vector<std::vector<int>> first_places_;  // By machine.
  int first_tick_;
  int end_tick_ = 0;              // From then on no batch gains.
  int farthest_;                  // Of the places that a move or a change at tick 0 leads to.
  std::vector<double>& profits_;  // By place: the most from there on. 0 beyond the grid.
};

}  // namespace fabsched
